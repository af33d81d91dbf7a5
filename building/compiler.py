"""Runs the C compiler on all cores, and only on files whose object is not in the cache.

`HAMTUI_BUILD_CACHE` names a folder that several checkouts can share.
"""

import hashlib
import os
import re
import shutil
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from importlib.metadata import version
from pathlib import Path

from setuptools import Distribution, Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

_INCLUDE = re.compile(rb'^#include [<"]([^>"]+)[>"]', re.MULTILINE)


class CachingBuildExt(build_ext):
    """setuptools' `build_ext`, with each C file as a job of its own, the largest first."""

    def build_extensions(self) -> None:
        cache = Path(os.environ.get("HAMTUI_BUILD_CACHE", "build/objects"))
        cache.mkdir(parents=True, exist_ok=True)
        missing: dict[Path, tuple[Path, Extension]] = {}
        for extension in self.extensions:
            for source in map(Path, extension.sources):
                target = cache / f"{_digest(source, extension)}{self.compiler.obj_extension}"
                extension.extra_objects.append(str(target))
                if not target.exists():
                    missing[target] = source, extension
            extension.sources = []
        sizes = {target: _size(source, extension) for target, (source, extension) in missing.items()}
        pool = ThreadPoolExecutor(os.cpu_count())
        try:
            largest_first = sorted(missing, key=sizes.__getitem__, reverse=True)
            jobs = {pool.submit(self._compile, *missing[target], target): target for target in largest_first}
            done = 0
            for job in as_completed(jobs):
                job.result()
                _show_progress(done, done + sizes[jobs[job]], sum(sizes.values()))
                done += sizes[jobs[job]]
        finally:
            pool.shutdown(cancel_futures=True)
        self.parallel = os.cpu_count()
        super().build_extensions()

    def _compile(self, source: Path, extension: Extension, target: Path) -> None:
        """The object enters the cache by a rename, so a compile that is killed leaves no part of one."""
        if target.exists():  # Another checkout has made it meanwhile.
            return
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            [made] = self.compiler.compile(
                [str(source)],
                output_dir=folder,
                include_dirs=extension.include_dirs,
                extra_postargs=extension.extra_compile_args,
            )
            os.replace(made, target)


def build_into(folder: Path, extensions: list[Extension]) -> None:
    """Compile and link the extensions, each at its module's path under `folder`."""
    command = CachingBuildExt(Distribution({"ext_modules": extensions}))
    command.build_lib = str(folder)
    command.build_temp = str(folder / "temporary")
    command.ensure_finalized()
    command.run()
    shutil.rmtree(command.build_temp, ignore_errors=True)


def compiler_works() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "probe.c")
        source.write_text("#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) { return NULL; }\n")
        command = build_ext(Distribution({"ext_modules": [Extension("probe", [str(source)])]}))
        command.build_lib = command.build_temp = folder
        command.ensure_finalized()
        try:
            command.run()
        except (CCompilerError, ExecError, PlatformError, OSError):
            return False
    return True


def _digest(source: Path, extension: Extension) -> str:
    """A hash of all that the object depends on: the tools, the flags, the file and the generated headers."""
    flags = [os.environ.get(name) for name in ("CC", "CFLAGS", "CPPFLAGS", "ARCHFLAGS")]
    tools = sys.version, sysconfig.get_platform(), sysconfig.get_config_var("EXT_SUFFIX"), version("mypy")
    digest = hashlib.sha256(repr((tools, flags, extension.extra_compile_args)).encode())
    for file in _included(source, extension):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:32]


def _size(source: Path, extension: Extension) -> int:
    return sum(file.stat().st_size for file in _included(source, extension) if file.suffix == ".c")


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


def _show_progress(before: int, after: int, total: int) -> None:
    """Print a line for each further tenth of the C that is compiled."""
    if 10 * after // total > 10 * before // total:
        print(f"Compiled {after / total:.0%} of {total / 2**20:.1f} MiB of C.", flush=True)
