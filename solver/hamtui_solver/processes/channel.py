"""Pickled messages over a pair of pipes. Each message follows its length, and a length of 0 ends a conversation."""

import pickle
import select
import threading
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from io import FileIO
from typing import Any

CAN_POLL = hasattr(select, "poll")  # Windows cannot wait for several pipes at once.
_LENGTH_BYTES = 8
_READ_BYTES = 2**18


def enlarge_pipe(pipe: int, size: int) -> None:
    """Only Linux can. It allows each user 64 MiB in all."""
    with suppress(ImportError, AttributeError, OSError):
        import fcntl

        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, size)


class Channel:
    """One end of the connection between a parent and a child. `send` and `receive` block."""

    def __init__(self, reading: int, writing: int) -> None:
        self._reading, self._writing = FileIO(reading, "r"), FileIO(writing, "w")
        self._partial = bytearray()
        self._arrived: deque[bytearray] = deque()
        self._ended = False

    def send(self, message: object) -> None:
        """Raises OSError if the other side has gone."""
        self.send_pickled(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))

    def send_pickled(self, data: bytes) -> None:
        rest = memoryview(len(data).to_bytes(_LENGTH_BYTES) + data)
        while rest:
            rest = rest[self._writing.write(rest) :]

    def receive(self) -> Any:
        """The next message. Raises EOFError if the other side has gone, or has ended the conversation."""
        while not self.is_ready():
            self._await_data()
        if not self._arrived or not (data := self._arrived.popleft()):
            raise EOFError
        return pickle.loads(data)

    def is_ready(self) -> bool:
        """Would `receive` return at once, by what has been read so far?"""
        return self._ended or bool(self._arrived)

    @staticmethod
    def wait(channels: Sequence["Channel"], seconds: float) -> None:
        """Read what has come on any of the channels, waiting at most this long for the first data."""
        poller, by_number = select.poll(), {channel._reading.fileno(): channel for channel in channels}
        for number in by_number:
            poller.register(number, select.POLLIN)
        for number, _ in poller.poll(0 if any(map(Channel.is_ready, channels)) else 1000 * seconds):
            by_number[number]._read()

    def close(self) -> None:
        self._ended = True
        self._reading.close()
        self._writing.close()

    def _await_data(self) -> None:
        self._read()

    def _read(self) -> None:
        partial, data = self._partial, self._reading.read(_READ_BYTES)
        partial += data
        while len(partial) >= (end := _LENGTH_BYTES + int.from_bytes(partial[:_LENGTH_BYTES])):
            self._arrived.append(partial[_LENGTH_BYTES:end])
            del partial[:end]
        self._ended = not data


class ThreadedChannel(Channel):
    """A parent's end whose pipes are served by two threads, so that neither side ever waits for room in a pipe."""

    _news = threading.Condition()  # One for all channels, so that `wait` can watch several.

    def __init__(self, reading: int, writing: int) -> None:
        from queue import SimpleQueue

        super().__init__(reading, writing)
        self._outgoing: SimpleQueue[bytes | None] = SimpleQueue()
        enlarge_pipe(reading, 2**20)  # So that the child can go on while we hold the GIL.
        for work in (self._keep_reading, self._keep_writing):
            threading.Thread(target=work, name="hamtui pipe", daemon=True).start()

    def send_pickled(self, data: bytes) -> None:
        self._outgoing.put(data)

    @staticmethod
    def wait(channels: Sequence[Channel], seconds: float) -> None:
        with ThreadedChannel._news:
            ThreadedChannel._news.wait_for(lambda: any(map(Channel.is_ready, channels)), seconds)

    def close(self) -> None:
        """Each thread closes its own pipe, once the child has gone."""
        self._outgoing.put(None)

    def _await_data(self) -> None:
        self.wait([self], 0.05)  # On Windows, Ctrl-C does not end a wait for a lock.

    def _keep_reading(self) -> None:
        with self._reading:
            while not self._ended:
                try:
                    self._read()
                except (OSError, MemoryError):
                    self._ended = True
                with self._news:
                    self._news.notify_all()

    def _keep_writing(self) -> None:
        with self._writing, suppress(OSError):  # `receive` reports a child that has gone.
            while (data := self._outgoing.get()) is not None:
                super().send_pickled(data)
