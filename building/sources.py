"""The project's modules, and which of them are compiled: those that import from `librt.vecs` or `mypy_extensions`."""

import os
import re
from pathlib import Path

PACKAGES = {
    "hamtui_solver": "solver/hamtui_solver",
    "hamtui_oracle": "oracle/hamtui_oracle",
    "hamtui": "hamtui",
}
_NATIVE_TYPES = re.compile(r"^from (librt\.vecs|mypy_extensions) import", re.MULTILINE)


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
    """`HAMTUI_OPT_LEVEL=0` makes the compile quick, and the result about half as fast."""
    return os.environ.get("HAMTUI_OPT_LEVEL", "3")
