"""The warnings of a batch. The graphs of one file or folder tend to share them, so each is said once, with a count."""

import re
from dataclasses import dataclass

from hamtui.cli import console

MOST_HELD = 1000
PLACE = re.compile(r"^lines? [0-9]+\S*: ")


@dataclass(slots=True)
class _HeldWarning:
    first: str
    last_file: str
    files: int = 1
    graphs: int = 0

    def line(self) -> str:
        if self.graphs == 1:
            return self.first
        files = f" in {self.files:,} files" if self.files > 1 else ""
        return f"{self.first} (said of {self.graphs:,} graphs{files})"


class BatchWarnings:
    """Holds warnings back until `close`, and merges those that differ only in their file and line."""

    def __init__(self) -> None:
        self._held: dict[str, _HeldWarning] = {}

    def add(self, file: str, text: str) -> None:
        held = self._held.setdefault(PLACE.sub("", text), _HeldWarning(f"{file}: {text}", file))
        held.graphs += 1
        held.files += file != held.last_file
        held.last_file = file
        if len(self._held) > MOST_HELD:
            self._say([key for key, held in self._held.items() if held.graphs == 1] or list(self._held))

    def close(self) -> None:
        self._say(list(self._held))

    def _say(self, keys: list[str]) -> None:
        for key in keys:
            console.note(self._held.pop(key).line())
