"""Sends random input to the real TUI in tmux, and reports each run that crashes or stops responding.

A run is a seed: it picks a graph, and then sends keys (also doubled and in bursts), clicks, drags, the wheel, pastes
and resizes. Several run side by side, each in a folder of its own. A failed run leaves its screen in `--logs`.

    python -m benchmarks.tui_random --runs 50 --jobs 4
"""

import argparse
import os
import random
import shlex
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.hamtui.tui.random_input import Action, actions, work_folder, write_inputs

TMUX_KEYS = {
    "enter": "Enter",
    "escape": "Escape",
    "tab": "Tab",
    "shift+tab": "BTab",
    "space": "Space",
    "backspace": "BSpace",
    "delete": "DC",
    "insert": "IC",
    "pageup": "PPage",
    "pagedown": "NPage",
}
PATIENCE = 30  # Seconds for the TUI to start, or to quit.


class Window:
    """The command in one tmux session. It is started again whenever the input makes it quit."""

    def __init__(self, socket: str, seed: int, folder: Path) -> None:
        self._tmux, self._name, self._folder = ["tmux", "-L", socket, "-f", os.devnull], f"seed{seed}", folder
        self._status = folder.parent / "status"

    def tmux(self, command: str, *arguments: str) -> str:
        done = subprocess.run(
            [*self._tmux, command, "-t", f"={self._name}:", *arguments], capture_output=True
        )
        return done.stdout.decode(errors="replace")

    def start(self, arguments: list[str]) -> None:
        self.close()
        self._status.unlink(missing_ok=True)
        command = shlex.join([sys.executable, "-m", "hamtui", *arguments])
        script = f"HOME=. {command}; echo $? > {shlex.quote(str(self._status))}; sleep 600"
        session = ["new-session", "-d", "-s", self._name, "-x", "100", "-y", "30", "-c", str(self._folder)]
        subprocess.run([*self._tmux, *session, "sh", "-c", script], check=True)
        deadline = time.monotonic() + PATIENCE
        while "─" not in self.screen() and not self.ended and time.monotonic() < deadline:
            time.sleep(0.2)

    def close(self) -> None:
        self.tmux("kill-session")

    @property
    def ended(self) -> bool:
        return self._status.exists() and bool(self._status.read_text().strip())

    def screen(self) -> str:
        return self.tmux("capture-pane", "-p", "-J", "-S", "-2000")

    def fault(self) -> str:
        """Why the ended command counts as a crash, if it does. Exit code 4 is a fault of hamtui's."""
        code = self._status.read_text().strip()
        return f"exit code {code}" if code not in "0123" or "Traceback" in self.screen() else ""

    def send(self, action: Action) -> None:
        match action:
            case "keys", keys:
                self.tmux("send-keys", "--", *map(_tmux_key, keys))
            case "drag", (x, y), (to_x, to_y):
                moves = (0, x, y, "M"), (32, to_x, to_y, "M"), (0, to_x, to_y, "m")
                self._write("".join(f"\x1b[<{button};{a + 1};{b + 1}{end}" for button, a, b, end in moves))
            case "wheel", (x, y), up:
                self._write(f"\x1b[<{64 if up else 65};{x + 1};{y + 1}M")
            case "paste", text:
                self._write(f"\x1b[200~{text}\x1b[201~")
            case "resize", (width, height):
                self.tmux("resize-window", "-x", str(width), "-y", str(height))

    def _write(self, text: str) -> None:
        self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in text.encode()))


def _tmux_key(key: str) -> str:
    if len(key) == 1:
        return "\\;" if key == ";" else key
    if key in TMUX_KEYS:
        return TMUX_KEYS[key]
    modifier, _, name = key.rpartition("+")
    return {"": "", "ctrl": "C-", "shift": "S-"}[modifier] + (name if len(name) == 1 else name.capitalize())


def run(seed: int, args: argparse.Namespace) -> bool:
    """Returns whether the run passed. At its end the TUI must still quit when asked."""
    rng, sent, fault = random.Random(seed), 0, ""
    with tempfile.TemporaryDirectory() as root:
        folder = work_folder(Path(root))
        inputs, window = write_inputs(folder), Window(args.socket, seed, folder)
        try:
            window.start(inputs[seed % len(inputs)])
            deadline = time.monotonic() + args.seconds
            for action in actions(rng, (100, 30)):
                if time.monotonic() > deadline or (window.ended and (fault := window.fault())):
                    break
                if window.ended:
                    window.start(rng.choice(inputs))
                window.send(action)
                sent += 1
                time.sleep(rng.choice((0, 0, 0.02, 0.1, 0.4)))
            deadline = time.monotonic() + PATIENCE
            while not window.ended and time.monotonic() < deadline:
                window.send(("keys", ["ctrl+q"]))
                time.sleep(1)
            if fault := fault or (window.fault() if window.ended else "it does not quit"):
                (log := args.logs / f"tui-seed-{seed}.txt").write_text(window.screen(), encoding="utf-8")
                fault += f", see {log}"
        finally:
            window.close()
    print(f"seed {seed}: {sent} actions, {fault or 'no crash'}", flush=True)
    return not fault


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--runs", type=int, default=50)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=60, help="the length of each run")
    parser.add_argument("--jobs", type=int, default=4, help="runs side by side")
    parser.add_argument("--socket", default=f"hamtui-{os.getpid()}", help="the name of tmux's socket")
    parser.add_argument("--logs", type=Path, default=Path(tempfile.gettempdir()))
    args = parser.parse_args()
    with ThreadPoolExecutor(args.jobs) as pool:
        seeds = range(args.first_seed, args.first_seed + args.runs)
        passed = sum(pool.map(lambda seed: run(seed, args), seeds))
    print(f"{passed} of {args.runs} runs of {args.seconds:g} s ended with no crash")
    return int(passed < args.runs)


if __name__ == "__main__":
    sys.exit(main())
