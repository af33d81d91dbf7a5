"""Runs the C compiler and the linker on all cores, and only for what is not in the cache.

`HAMTUI_BUILD_CACHE` names a folder that several checkouts can share.
"""

import hashlib
import os
import re
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from setuptools import Distribution, Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

_INCLUDE = re.compile(rb'^#include [<"]([^>"]+)[>"]', re.MULTILINE)


class _BuildStep(NamedTuple):
    """`make` writes one file of the cache. `size` is the bytes of C that go into it."""

    size: int
    make: Callable[[Path], None]


class CachingBuildExt(build_ext):
    """setuptools' `build_ext`, with a cache of objects and libraries that is keyed by their content."""

    def build_extensions(self) -> None:
        cache = Path(os.environ.get("HAMTUI_BUILD_CACHE", "build/cache"))
        cache.mkdir(parents=True, exist_ok=True)
        objects: dict[Path, _BuildStep] = {}
        libraries: dict[Path, _BuildStep] = {}
        for extension in self.extensions:
            own = []
            for source in map(Path, extension.sources):
                files = _included(source, extension)
                key = _digest(extension.extra_compile_args, *map(Path.read_bytes, files))
                own.append(cache / f"{key}{self.compiler.obj_extension}")
                size = sum(file.stat().st_size for file in files if file.suffix == ".c")
                objects[own[-1]] = _BuildStep(size, partial(self._compile, source, extension))
            key = _digest(extension.name, extension.extra_link_args, [file.name for file in own])
            size = sum(objects[file].size for file in own)
            libraries[cache / f"{key}.library"] = _BuildStep(size, partial(self._link, own, extension))
        _run("Compiling", objects)
        _run("Optimising and linking", libraries)
        for extension, library in zip(self.extensions, libraries, strict=True):
            target = Path(self.get_ext_fullpath(extension.name))
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(library, target)

    def _compile(self, source: Path, extension: Extension, target: Path) -> None:
        [made] = self.compiler.compile(
            [str(source)],
            output_dir=str(target.parent),
            include_dirs=extension.include_dirs,
            extra_postargs=extension.extra_compile_args,
        )
        os.replace(made, target)

    def _link(self, objects: list[Path], extension: Extension, target: Path) -> None:
        self.compiler.link_shared_object(
            list(map(str, objects)),
            str(target),
            libraries=self.get_libraries(extension),
            export_symbols=self.get_export_symbols(extension),  # type: ignore[no-untyped-call]
            extra_postargs=extension.extra_link_args,
            build_temp=str(target.parent),
        )


def _run(activity: str, steps: dict[Path, _BuildStep]) -> None:
    """Make the files that are missing, the largest first, and print a line for each further fifth of the work."""
    missing = sorted((file for file in steps if not file.exists()), key=lambda file: -steps[file].size)
    done, total = 0, sum(steps[file].size for file in missing)
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        sizes = {pool.submit(_make_whole, file, steps[file]): steps[file].size for file in missing}
        for future in as_completed(sizes):
            future.result()
            before, done = done, done + sizes[future]
            if 5 * done // total > 5 * before // total:
                print(f"{activity}: {done / total:.0%} of {total / 2**20:.1f} MiB of C", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)


def _make_whole(file: Path, step: _BuildStep) -> None:
    """The file enters the cache by a rename, so a build that is killed leaves no part of one."""
    with tempfile.TemporaryDirectory(dir=file.parent) as folder:
        step.make(Path(folder, file.name))
        os.replace(Path(folder, file.name), file)


def build_into(folder: Path, extensions: list[Extension], command: type[build_ext] = CachingBuildExt) -> None:
    """Compile and link the extensions, each at its module's path under `folder`."""
    build = command(Distribution({"ext_modules": extensions}))
    build.build_lib = build.build_temp = str(folder)
    build.ensure_finalized()
    build.run()


def compiler_works(*flags: str) -> bool:
    """Can an extension module be built, with these flags for the compiler and the linker?"""
    with tempfile.TemporaryDirectory() as folder, _without_stderr():
        source = Path(folder, "probe.c")
        source.write_text(
            "#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) { return NULL; }\n", "utf-8"
        )
        probe = Extension("probe", [str(source)], extra_compile_args=[*flags], extra_link_args=[*flags])
        try:
            build_into(Path(folder), [probe], build_ext)
        except (CCompilerError, ExecError, PlatformError, OSError):
            return False
    return True


@contextmanager
def _without_stderr() -> Iterator[None]:
    kept = os.dup(2)
    try:
        with open(os.devnull, "wb") as null:
            os.dup2(null.fileno(), 2)
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)


def _digest(*parts: object) -> str:
    """A hash of the parts, and of the tools that make a file from them."""
    flags = [os.environ.get(name) for name in ("CC", "CFLAGS", "CPPFLAGS", "LDFLAGS", "ARCHFLAGS")]
    tools = sys.version, sysconfig.get_platform(), sysconfig.get_config_var("EXT_SUFFIX"), version("mypy")
    digest = hashlib.sha256()
    for part in tools, flags, *parts:
        digest.update(part if isinstance(part, bytes) else repr(part).encode())
    return digest.hexdigest()[:32]


def _included(source: Path, extension: Extension) -> list[Path]:
    """The source and the generated files that it includes, directly or not."""
    generated = [Path(folder) for folder in extension.include_dirs if not Path(folder).is_absolute()]
    files = [source]
    for file in files:
        for name in _INCLUDE.findall(file.read_bytes()):
            candidates = (folder / name.decode() for folder in (file.parent, *generated))
            if (included := next(filter(Path.is_file, candidates), None)) and included not in files:
                files.append(included)
    return files
