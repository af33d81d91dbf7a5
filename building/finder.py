"""The import hook that gives a checkout its compiled modules, either all of them or none.

The compiled modules lie under `build/native`, not beside their sources. The manifest there records the size and
modification time of each source that the build depends on. If one differs, the process runs the source, so a stale
build never hides an edit. `python -m building` installs this file with a `.pth` file; no wheel contains it.
"""

import marshal
import os
import sys
from collections.abc import Sequence
from importlib.machinery import ExtensionFileLoader, ModuleSpec

TAG = sys.implementation.cache_tag


def manifest_path(root: str) -> str:
    return os.path.join(root, "build", "native", TAG, "manifest")


def stamp(file: str) -> tuple[int, int]:
    status = os.stat(file)
    return status.st_size, status.st_mtime_ns


def current_modules(root: str) -> dict[str, str]:
    """The file of each compiled module, or nothing if the build is missing or stale."""
    try:
        with open(manifest_path(root), "rb") as manifest:
            stamps, modules = marshal.loads(manifest.read())
        if all(stamp(f"{root}/{file}") == recorded for file, recorded in stamps.items()):
            return {name: f"{root}/{file}" for name, file in modules.items()}
    except (OSError, EOFError, ValueError):
        pass
    return {}


class CompiledFinder:
    """A meta path finder. It reads the manifest once, so a process never mixes two builds."""

    def __init__(self, root: str) -> None:
        self._root = root
        self._modules: dict[str, str] | None = None

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if not name.startswith("hamtui") or not path or not path[0].startswith(self._root + os.sep):
            return None
        if self._modules is None:
            self._modules = {} if os.environ.get("HAMTUI_INTERPRETED") else current_modules(self._root)
        if (file := self._modules.get(name)) is None:
            return None
        spec = ModuleSpec(name, ExtensionFileLoader(name, file), origin=file)
        spec.has_location = True
        return spec


def install(root: str) -> None:
    if not any(isinstance(finder, CompiledFinder) for finder in sys.meta_path):
        sys.meta_path.insert(0, CompiledFinder(root))
