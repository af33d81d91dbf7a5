"""`python -m building`: bring the compiled build of this checkout up to date, and switch to it.

Each build is linked into a new folder, and the manifest is then replaced in one step. So a compile that fails or is
killed leaves the source running, and the next one reuses the objects that were finished.
"""

import marshal
import os
import shutil
import sys
import sysconfig
from pathlib import Path

from filelock import FileLock

from building import finder
from building.compiler import build_into, compiler_works
from building.fingerprint import dependencies, fingerprint
from building.libraries import generate_c

ROOT = Path(__file__).resolve().parents[1]
MANIFEST = Path(finder.manifest_path("."))
_BUILDS_KEPT = 3  # A running process may still import from an older one.


def main() -> None:
    os.chdir(ROOT)
    _install_finder()
    MANIFEST.parent.mkdir(parents=True, exist_ok=True)
    with FileLock("build/lock"):
        while not _update():
            print("The source changed during the compile.", flush=True)


def _update() -> bool:
    """Build if there is need. False if the source was edited meanwhile."""
    files = dependencies()
    stamps = {file.as_posix(): finder.stamp(str(file)) for file in files}
    name = fingerprint(files)
    folder = MANIFEST.parent / name
    if not folder.exists():
        if os.environ.get("HAMTUI_INTERPRETED") or not compiler_works():
            print("hamtui runs interpreted, which is about 30 times slower than compiled.", file=sys.stderr)
            return True
        print("Compiling hamtui.", flush=True)
        unfinished = MANIFEST.parent / "unfinished"
        shutil.rmtree(unfinished, ignore_errors=True)
        build_into(unfinished, generate_c())
        if fingerprint(dependencies()) != name:
            return False
        unfinished.rename(folder)
    folder.touch()
    suffix = sysconfig.get_config_var("EXT_SUFFIX")
    modules = {
        file.relative_to(folder).as_posix().removesuffix(suffix).replace("/", "."): file.as_posix()
        for file in folder.rglob(f"*{suffix}")
    }
    _replace(MANIFEST, marshal.dumps((stamps, modules)))
    builds = sorted(filter(Path.is_dir, MANIFEST.parent.iterdir()), key=os.path.getmtime)
    for old in builds[:-_BUILDS_KEPT]:
        shutil.rmtree(old, ignore_errors=True)
    return True


def _install_finder() -> None:
    site_packages = Path(sysconfig.get_path("purelib"))
    _replace(site_packages / "_hamtui_finder.py", Path(finder.__file__).read_bytes())
    line = f"import _hamtui_finder; _hamtui_finder.install({str(ROOT)!a})\n"
    _replace(site_packages / "_hamtui_finder.pth", line.encode())


def _replace(file: Path, content: bytes) -> None:
    if not file.exists() or file.read_bytes() != content:
        part = file.with_suffix(f".{os.getpid()}.part")
        part.write_bytes(content)
        part.replace(file)


if __name__ == "__main__":
    main()
