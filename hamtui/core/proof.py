"""Proofs for the front ends: the solver writes the proof of a NO, and only the oracle's checker can accept it."""

import gzip
import io
import zlib
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from os import PathLike, fspath
from typing import BinaryIO, Literal

from hamtui.core.answer import as_asked
from hamtui.core.graph import InputError
from hamtui.core.question import Question
from hamtui_oracle import proof as checker
from hamtui_oracle.proof.limits import FREE_TEXT, MAX_EXPANSION, ProofRejected
from hamtui_oracle.proof.text import MAGIC
from hamtui_solver import Clock, LimitReached, SolverFault, TourProblem, processes

Status = Literal["checked", "out-of-time", "too-large"]


class ProofFault(SolverFault):
    """A NO could not be upheld: its proof fails the check, or the prover met a cycle. This is a bug in hamtui."""


@dataclass(frozen=True, slots=True)
class Certificate:
    """The outcome of `certify`. `text` is a proof that the checker has passed.

    There is none if time ran out, or if the proof outgrew the checker's limits, the memory or the space for
    temporary files.
    """

    text: str | None
    status: Status
    seconds: float


def certify(question: Question, time_limit: float | None = None, seed: int = 0) -> Certificate:
    """Prove that the answer is no, and check the proof, both within the limit. Raises `ProofFault` or `Killed`."""
    from hamtui_solver import proving

    clock = Clock(time_limit)
    names = names_of(question.graph.labels)
    try:
        text = proving.prove(TourProblem(*as_asked(question)), names, clock, seed)
        _check(question, names, io.BytesIO(text.encode()), clock.check)
    except LimitReached:
        return Certificate(None, "out-of-time", clock.elapsed())
    except processes.Killed:  # A MemoryError, but it says nothing about the proof's size.
        raise
    except (proving.ProofTooLarge, checker.LimitExceeded, MemoryError, OSError):
        return Certificate(None, "too-large", clock.elapsed())
    except proving.CycleFound:
        raise ProofFault(
            f"the verdict was no, but the prover found a {'path' if question.path else 'cycle'}"
        ) from None
    except ProofRejected as error:
        raise ProofFault(f"the proof fails the check: {_sentence(error)}") from None
    return Certificate(text, "checked", clock.elapsed())


def check(question: Question, proof: str | bytes | BinaryIO, name: str = "proof") -> str | None:
    """Return None if the proof, plain or gzipped, holds, and otherwise a sentence on the first step that does not.

    Raises `InputError`, which begins with `name`, if it is malformed or past the checker's limits.
    """
    if isinstance(proof, str):
        proof = proof.encode("utf-8", "backslashreplace")
    try:
        _check(
            question,
            names_of(question.graph.labels),
            io.BytesIO(proof) if isinstance(proof, bytes) else proof,
        )
    except checker.InvalidStep as error:
        return _sentence(error)
    except checker.MalformedProof as error:
        raise InputError(f"{name}: line {max(error.line, 1)}: {error}") from None
    return None


def is_proof(start: bytes) -> bool:
    """Is a file that starts with these bytes a proof, plain or gzipped?"""
    if start.startswith(b"\x1f\x8b"):
        with suppress(zlib.error):
            start = zlib.decompressobj(wbits=31).decompress(start, 100)
    return start.lstrip().startswith(MAGIC.encode())


def file_bytes(text: str, path: str | PathLike[str]) -> bytes:
    """Return the bytes to save: gzipped if the name ends in .gz, but never past the checker's limit on expansion."""
    data = text.encode()
    if not fspath(path).lower().endswith(".gz"):
        return data
    packed = gzip.compress(data, 6, mtime=0)
    return (
        packed
        if len(data) <= max(FREE_TEXT, MAX_EXPANSION * len(packed) // 4)
        else gzip.compress(data, 0, mtime=0)
    )


def names_of(labels: Sequence[Hashable]) -> list[str]:
    """Return each vertex's name in a proof, which is the text of its label.

    Python can tell apart nodes of one text, such as 1 and "1". Those get their type's name in front, and if
    that is not enough, a number after it.
    """
    texts = list(map(_text, labels))
    if len(set(texts)) < len(texts):
        times = Counter(texts)
        for vertex, text in enumerate(texts):
            if times[text] > 1:
                name = typed = f"{type(labels[vertex]).__name__}({text})"
                while times[name]:
                    times[typed] += 1
                    name = f"{typed}.{times[typed]}"
                times[name] = 1
                texts[vertex] = name
    return list(map(checker.escape_label, texts))


def _text(label: Hashable, write: Callable[[object], str] = str) -> str:
    """`str(label)`, but with the members of sets in an order that is the same in every run."""
    if type(label) is frozenset:
        return "frozenset({" + ", ".join(sorted(_text(member, repr) for member in label)) + "})"
    text = write(label)
    if type(label) is tuple and "frozenset" in text:
        return "(" + ", ".join(_text(member, repr) for member in label) + "," * (len(label) == 1) + ")"
    return text


def _check(
    question: Question, names: list[str], proof: BinaryIO, poll: Callable[[], None] = lambda: None
) -> None:
    checker.check(as_asked(question), names, proof, poll)


def _sentence(error: ProofRejected) -> str:
    return f"step {error.step} (line {error.line}) does not hold: {error}" if error.step else str(error)
