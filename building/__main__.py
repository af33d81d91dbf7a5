"""`python -m building`: bring the compiled build of this checkout up to date, and switch to it.

Each build is linked into a new folder, and the manifest is then replaced in one step. So a compile that fails or is
killed leaves the source running, and the next one reuses what was finished. A second compile waits for the first.
"""

import argparse
import compileall
import marshal
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from building import finder
from building.fingerprint import dependencies, fingerprint
from building.sources import PACKAGES

ROOT = Path(__file__).resolve().parents[1]
MANIFEST = Path(finder.manifest_path("."))
LOG = "build/compile.log"
_BUILDS_KEPT = 3  # A running process may still import from an older one.


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m building", description=__doc__)
    parser.add_argument(
        "--background",
        action="store_true",
        help=f"do not wait: log to {LOG}, and print 1 if a compile was started",
    )
    background = parser.parse_args().background
    os.chdir(ROOT)
    if os.environ.get("HAMTUI_INTERPRETED"):
        return
    _install_finder()
    MANIFEST.parent.mkdir(parents=True, exist_ok=True)
    if (background and finder.current_modules(".")) or _switch():
        return
    from building.compiler import compiler_works

    if not compiler_works():
        print("No C compiler works, so hamtui runs interpreted: about 30 times slower.", file=sys.stderr)
    elif background:
        with open(LOG, "ab") as log:
            command = ["nice", "-n", "19", sys.executable, "-m", "building"]
            subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True
            )
        print(1)
    else:
        _compile()


def _compile() -> None:
    from filelock import FileLock

    from building.compiler import build_into
    from building.libraries import generate_c

    print("Compiling hamtui. The first time takes a minute or two.", flush=True)
    with FileLock("build/lock"):
        while not _switch():
            name = fingerprint(dependencies())
            unfinished = MANIFEST.parent / "unfinished"
            shutil.rmtree(unfinished, ignore_errors=True)
            build_into(unfinished, generate_c())
            if fingerprint(dependencies()) == name:  # Or else the source was edited meanwhile.
                unfinished.rename(MANIFEST.parent / name)
        builds = sorted(filter(Path.is_dir, MANIFEST.parent.iterdir()), key=os.path.getmtime)
        for old in builds[:-_BUILDS_KEPT]:
            shutil.rmtree(old, ignore_errors=True)
        if len(builds) == 1:  # The first install leaves out bytecode to save time.
            for folder in sysconfig.get_path("purelib"), *PACKAGES.values():
                compileall.compile_dir(folder, rx=re.compile(r"[\\/](tests|mypyc?)[\\/]"), quiet=2, workers=0)


def _switch() -> bool:
    """Point the manifest at the build of the source as it is now. Return False if there is no such build."""
    files = dependencies()
    stamps = {file.as_posix(): finder.stamp(str(file)) for file in files}
    folder = MANIFEST.parent / fingerprint(files)
    if not folder.exists():
        return False
    os.utime(folder)
    suffix = sysconfig.get_config_var("EXT_SUFFIX")
    modules = {
        file.relative_to(folder).as_posix().removesuffix(suffix).replace("/", "."): file.as_posix()
        for file in folder.rglob(f"*{suffix}")
    }
    _replace(MANIFEST, marshal.dumps((stamps, modules)))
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
