"""Where on the timeline the panes are looking, and how that moves."""

from enum import Enum, auto

from hamtui.tui.model.recording import Recording

SPEEDS = (1, 2, 4, 8, 16, 64, 256, 1024, 4096, 16384)  # Steps a second.


class Mode(Enum):
    LIVE = auto()
    PAUSED = auto()
    PLAYING = auto()


class Playhead:
    def __init__(self, recording: Recording, paused: bool) -> None:
        self.recording = recording
        self.mode = Mode.PAUSED if paused else Mode.LIVE
        self.speed = 4
        self._position = 0.0

    @property
    def position(self) -> int:
        return len(self.recording) if self.mode is Mode.LIVE else int(self._position)

    def seek(self, position: int) -> None:
        self._position = max(0, min(position, len(self.recording)))
        self.mode = Mode.PAUSED

    def follow(self) -> None:
        self.mode = Mode.LIVE

    def toggle(self, run_over: bool) -> None:
        """Pause or play. At the end of a run that is over, play it again from the start."""
        if run_over and self.position == len(self.recording):
            self.seek(0)
        elif self.mode is not Mode.PAUSED:
            self.seek(self.position)
            return
        self.mode = Mode.PLAYING

    def advance(self, seconds: float) -> None:
        if self.mode is Mode.PLAYING:
            self._position += seconds * self.speed
            if self._position >= len(self.recording):
                self.follow()

    def change_speed(self, notches: int) -> None:
        self.speed = SPEEDS[max(0, min(SPEEDS.index(self.speed) + notches, len(SPEEDS) - 1))]

    def jump_stage(self, forwards: bool) -> None:
        """Go to the start of the next or the previous turn, or else to that end of the recording."""
        starts = [position for position, turn in self.recording.turns.items() if isinstance(turn, str)]
        if forwards:
            self.seek(min((start for start in starts if start > self.position), default=len(self.recording)))
        else:
            self.seek(max((start for start in starts if start < self.position), default=0))
