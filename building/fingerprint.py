"""Which sources a compiled build depends on, and a hash that changes whenever the build could.

mypyc copies constants, the order of a NamedTuple's fields and the types in signatures from the interpreted modules
that it imports. So those count too, but without their function bodies and docstrings.
"""

import ast
import hashlib
import sys
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

from building.sources import compiled_files, optimisation_level, source_files


def dependencies() -> list[Path]:
    """The compiled modules, and all of ours that they import, directly or not."""
    files = source_files()
    names = list(compiled_files())
    for name in names:
        for imported in _imports(ast.parse(files[name].read_bytes())):
            if imported in files and imported not in names:
                names.append(imported)
    return sorted(files[name] for name in names)


def fingerprint(files: list[Path]) -> str:
    compiled = {*compiled_files().values(), *Path("building").glob("*.py")}
    digest = hashlib.sha256(
        repr((sys.version, version("mypy"), version("librt"), optimisation_level())).encode()
    )
    for file in sorted({*files, *compiled}):
        text = file.read_bytes()
        digest.update(file.as_posix().encode() + (text if file in compiled else _interface(text)))
    return digest.hexdigest()[:16]


def _imports(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def _interface(source: bytes) -> bytes:
    """The module without docstrings and function bodies. `__init__` stays, since it declares attributes."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            if isinstance(node, ast.FunctionDef) and node.name != "__init__":
                node.body = []
            elif ast.get_docstring(node) is not None:
                del node.body[0]
    return ast.dump(tree).encode()
