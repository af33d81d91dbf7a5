"""The playhead: the step of the recording that the panes show, and how it moves."""

from enum import Enum, auto

from hamtui.tui.model.recording.events import Recording

SPEEDS = (1, 2, 4, 8, 16, 64, 256, 1024, 4096, 16384)  # Steps a second.


class PlayMode(Enum):
    """Whether the playhead follows the run, stands still or advances."""

    LIVE = auto()
    PAUSED = auto()
    PLAYING = auto()


class Playhead:
    """A live playhead stays at the latest step. A playing one advances by `speed` steps a second."""

    def __init__(self, recording: Recording, paused: bool) -> None:
        self.recording = recording
        self.mode = PlayMode.PAUSED if paused else PlayMode.LIVE
        self.speed = 4
        self._step = 0.0

    @property
    def step(self) -> int:
        return self.recording.steps if self.mode is PlayMode.LIVE else int(self._step)

    @property
    def position(self) -> int:
        return self.recording.position_after(self.step)

    def seek(self, step: int) -> None:
        self._step = max(0, min(step, self.recording.steps))
        self.mode = PlayMode.PAUSED

    def follow(self) -> None:
        self.mode = PlayMode.LIVE

    def toggle(self, run_over: bool) -> None:
        """Pause or play. At the end of a run that is over, play it again from the start."""
        if run_over and self.step == self.recording.steps:
            self.seek(0)
        elif self.mode is not PlayMode.PAUSED:
            self.seek(self.step)
            return
        self.mode = PlayMode.PLAYING

    def advance(self, seconds: float) -> None:
        if self.mode is PlayMode.PLAYING:
            self._step += seconds * self.speed
            if self._step >= self.recording.steps:
                self.follow()

    def change_speed(self, notches: int) -> None:
        self.speed = SPEEDS[max(0, min(SPEEDS.index(self.speed) + notches, len(SPEEDS) - 1))]

    def jump_stage(self, forwards: bool) -> None:
        """Go to the start of the next or the previous turn, or else to that end of the recording."""
        starts = [
            self.recording.step_at(at) for at, turn in self.recording.turns.items() if isinstance(turn, str)
        ]
        if forwards:
            self.seek(min((start for start in starts if start > self.step), default=self.recording.steps))
        else:
            self.seek(max((start for start in starts if start < self.step), default=0))

    def seek_part(self, part: str) -> None:
        """Go to the first step in which a rule acts, or to the start of the stage of that name, or to the end."""
        starts = (self.recording.step_at(at) for at, turn in self.recording.turns.items() if turn == part)
        self.seek(self.recording.first_step_by(part) or next(starts, self.recording.steps))
