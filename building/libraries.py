"""Which modules are compiled, into which shared libraries, and with which options.

A module is compiled if it imports from `librt.vecs` or `mypy_extensions`. `HAMTUI_OPT_LEVEL=0` makes the compile
quick and the result slow.
"""

import os
import re
from functools import partial
from pathlib import Path

from setuptools import Extension

PACKAGES = {
    "hamtui_solver": "solver/hamtui_solver",
    "hamtui_oracle": "oracle/hamtui_oracle",
    "hamtui": "hamtui",
}
# No other library derives from its classes. Compiled without the others, it can leave out the checks for that.
_ALONE = "hamtui_solver.quick"
_OWN_LIBRARY = (
    "hamtui_solver.counting",
    "hamtui_solver.optimize",
    "hamtui_solver.proving",
    "hamtui_solver.witness",
    _ALONE,
)
_NATIVE_TYPES = re.compile(r"^from (librt\.vecs|mypy_extensions) import", re.MULTILINE)
_MYPY_FLAGS = (
    "--config-file=",
    "--follow-imports=silent",
    "--ignore-missing-imports",  # The build environment lacks the packages that only interpreted modules import.
    "--explicit-package-bases",
    "--no-incremental",
)


def source_files() -> dict[str, Path]:
    """The file of each module, by the module's name."""
    return {
        ".".join((package, *file.relative_to(folder).with_suffix("").parts)).removesuffix(".__init__"): file
        for package, folder in PACKAGES.items()
        for file in sorted(Path(folder).rglob("*.py"))
    }


def compiled_files() -> dict[str, Path]:
    return {
        name: file for name, file in source_files().items() if _NATIVE_TYPES.search(file.read_text("utf-8"))
    }


def optimisation_level() -> str:
    return os.environ.get("HAMTUI_OPT_LEVEL", "3")


def generate_c() -> list[Extension]:
    """Run mypyc, which writes C under `build/c`. Calls are inlined only within one library."""
    from mypyc.build import mypycify

    libraries: dict[str, list[str]] = {}
    for name, file in compiled_files().items():
        parts = name.split(".")
        subpackage = ".".join(parts[:2])
        libraries.setdefault(subpackage if subpackage in _OWN_LIBRARY else parts[0], []).append(str(file))
    os.environ["MYPYPATH"] = os.pathsep.join(("solver", "oracle"))
    level = optimisation_level()
    generate = partial(
        mypycify, opt_level=level, debug_level="0", target_dir="build/c", multi_file=level != "3"
    )
    alone = generate([*_MYPY_FLAGS, *libraries.pop(_ALONE)], group_name=f"{_ALONE}._native")
    extensions = alone + generate(
        [*_MYPY_FLAGS, *(file for files in libraries.values() for file in files)],
        separate=[(files, f"{package}._native") for package, files in libraries.items()],
    )
    for extension in extensions:  # mypyc writes a library's headers where its modules' C files do not look.
        if extension.name.endswith("__mypyc"):
            extension.include_dirs.insert(0, str(Path("build/c", *extension.name.split(".")[:-1])))
            extension.sources = _translation_units(extension)
            if (
                os.name == "posix"
            ):  # Each C file of a library declares the tables of the libraries that it calls.
                extension.extra_compile_args = [*extension.extra_compile_args, "-fcommon"]
    return extensions


def _translation_units(library: Extension) -> list[str]:
    """Join the C files of each subpackage, since each file costs the time to read Python's headers."""
    units: dict[str, list[str]] = {}
    for source in sorted(library.sources):
        parts = Path(source).stem.split("___")
        units.setdefault(parts[1] if len(parts) > 2 else Path(source).stem, []).append(source)
    folder = Path(library.include_dirs[0])
    sources = []
    for name, files in units.items():
        if len(files) > 1:
            unit = folder / f"unit_{name}.c"
            unit.write_text("".join(f'#include "{Path(file).name}"\n' for file in files))
            files = [str(unit)]
        sources += files
    return sources
