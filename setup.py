"""Package hamtui, with its hot modules compiled unless no C compiler works or `HAMTUI_INTERPRETED=1` is set.

An editable install compiles nothing, since a compiled module beside its source would hide edits.
`python -m building` compiles for it.
"""

import os
import sys

from setuptools import Extension, find_packages, setup

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))

from building.compiler import CachingBuildExt, compiler_works
from building.libraries import generate_c
from building.sources import PACKAGES

RELEASED_NAMES = {"solver": "solver", "oracle": "oracle"}


def extensions() -> list[Extension]:
    if not any(command.startswith(("bdist", "build", "install")) for command in sys.argv[1:]):
        return []
    if os.environ.get("HAMTUI_INTERPRETED") or not compiler_works():
        print("hamtui: installing interpreted, about 30 times slower than compiled", file=sys.stderr)
        return []
    return generate_c()


def packages() -> list[str]:
    inner = [f"{top}.{name}" for top, folder in PACKAGES.items() for name in find_packages(folder)]
    return [*PACKAGES, *inner, *RELEASED_NAMES]


setup(
    packages=packages(),
    package_dir=PACKAGES | RELEASED_NAMES,
    ext_modules=extensions(),
    cmdclass={"build_ext": CachingBuildExt},
)
