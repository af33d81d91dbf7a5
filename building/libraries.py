"""Runs mypyc, and describes the shared libraries that its C files go into."""

import os
from functools import cache, partial
from pathlib import Path
from typing import cast

from setuptools import Extension

from building.compiler import compiler_works
from building.sources import compiled_files, optimisation_level

# No other library derives from its classes. Compiled without the others, it can leave out the checks for that.
_ALONE = "hamtui_solver.quick"
_OWN_LIBRARY = (
    "hamtui_solver.counting",
    "hamtui_solver.optimize",
    "hamtui_solver.proving",
    "hamtui_solver.witness",
    _ALONE,
)
_C_FOLDER = "build/c"
_MYPY_FLAGS = (
    "--config-file=",
    "--follow-imports=silent",
    "--ignore-missing-imports",  # The build environment lacks the packages that only interpreted modules import.
    "--explicit-package-bases",
    f"--cache-dir={os.devnull}",  # With a cache, mypyc leaves out runtime files that unchanged modules need.
)


def generate_c() -> list[Extension]:
    """Run mypyc, which writes a C file for each module under `build/c`."""
    from mypyc.build import mypycify

    libraries: dict[str, list[str]] = {}
    for name, file in compiled_files().items():
        parts = name.split(".")
        subpackage = ".".join(parts[:2])
        libraries.setdefault(subpackage if subpackage in _OWN_LIBRARY else parts[0], []).append(str(file))
    os.environ["MYPYPATH"] = os.pathsep.join(("solver", "oracle"))
    generate = partial(
        mypycify, opt_level=optimisation_level(), debug_level="0", target_dir=_C_FOLDER, multi_file=True
    )
    made = generate([*_MYPY_FLAGS, *libraries.pop(_ALONE)], group_name=f"{_ALONE}._native")
    made += generate(
        [*_MYPY_FLAGS, *(file for files in libraries.values() for file in files)],
        separate=[(files, f"{package}._native") for package, files in libraries.items()],
    )
    extensions = cast("list[Extension]", made)
    for extension in extensions:
        if extension.name.endswith("__mypyc"):
            _prepare_library(extension)
    return extensions


def _prepare_library(library: Extension) -> None:
    # mypyc writes a library's headers where the C files of its modules do not look.
    folder = Path(_C_FOLDER, *library.name.split(".")[:-1])
    library.include_dirs.insert(0, str(folder))
    library.sources = _translation_units([*map(str, library.sources)], folder)
    if os.name == "posix":
        # Each C file of a library defines the tables of the libraries that it calls, hence -fcommon.
        library.extra_compile_args = [*library.extra_compile_args, "-fcommon", *_link_time_optimisation()]
        library.extra_link_args = [f"-O{optimisation_level()}", *_link_time_optimisation()]


@cache
def _link_time_optimisation() -> list[str]:
    """The flag that inlines calls between C files and generates a library's code on all cores, if one works."""
    flags = () if optimisation_level() == "0" else ("-flto=thin", "-flto=auto")  # Clang's, and then GCC's.
    return next(([flag] for flag in flags if compiler_works(flag)), [])


def _translation_units(sources: list[str], folder: Path) -> list[str]:
    """Join the C files of each subpackage, since each file costs the time to read Python's headers."""
    units: dict[str, list[str]] = {}
    for source in sorted(sources):
        parts = Path(source).stem.split("___")
        units.setdefault(parts[1] if len(parts) > 2 else Path(source).stem, []).append(source)
    for name, files in units.items():
        if len(files) > 1:
            unit = folder / f"unit_{name}.c"
            unit.write_text("".join(f'#include "{Path(file).name}"\n' for file in files), "utf-8")
            files[:] = [str(unit)]
    return [file for [file] in units.values()]
