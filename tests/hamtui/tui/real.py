"""The real command in a pseudo-terminal. The TUI benchmark uses it too."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
import time
from contextlib import suppress
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[3]


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


class Terminal:
    """`piped` goes to the command's standard input, in place of the terminal."""

    def __init__(self, *arguments, size=(100, 30), piped=None, env=()):
        self.master, self.slave = pty.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
        self.settings = termios.tcgetattr(self.slave)
        self.output = b""
        inherited = {k: v for k, v in os.environ.items() if k not in ("NO_COLOR", "COLUMNS", "LINES")}
        self.process = subprocess.Popen(
            [sys.executable, "-m", "hamtui", *arguments],
            stdin=self.slave if piped is None else subprocess.PIPE,
            stdout=self.slave,
            stderr=self.slave,
            cwd=ROOT,
            env={**inherited, "TERM": "xterm-256color", **dict(env)},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(1, termios.TIOCSCTTY, 0),
        )
        if piped is not None:
            self.process.stdin.write(piped)
            self.process.stdin.close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    def read(self, seconds):
        """Take what comes within `seconds`. Returns whether anything did."""
        if ready := select.select([self.master], [], [], seconds)[0]:
            self.output += os.read(self.master, 1 << 16)
        return bool(ready)

    def expect(self, *texts, timeout=60):
        """Wait until one of `texts` is written after the last key."""
        deadline, searched = time.monotonic() + timeout, 0
        while not any(text.encode() in self.output[searched:] for text in texts):
            searched = max(0, len(self.output) - 100)
            alive = self.read(0.05) or self.process.poll() is None
            assert alive and time.monotonic() < deadline, f"{texts} did not appear in {self.output[-2000:]}"

    def press(self, keys):
        while self.read(0):
            pass
        self.output = b""
        os.write(self.master, keys.encode())

    def wait(self, timeout=60):
        """The exit code."""
        deadline = time.monotonic() + timeout
        while self.read(0.05) or self.process.poll() is None:
            assert time.monotonic() < deadline, "the command did not end"
        return self.process.returncode

    def descendants(self):
        with suppress(psutil.NoSuchProcess):
            return psutil.Process(self.process.pid).children(recursive=True)
        return []
