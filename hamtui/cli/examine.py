"""All that `solve` does with one graph, here or in a worker.

The facts go into a record, which is the object that `--json` prints and the source of the text for people.
"""

import json
import os
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from time import perf_counter
from typing import Any, NamedTuple

from hamtui.cli import counting, outputs, wording
from hamtui.cli.deductions import Deductions
from hamtui.cli.inputs import Unreadable
from hamtui.cli.request import Request
from hamtui.core import exits
from hamtui.core.answer import Answer, answer, ask_oracle, time_left
from hamtui.core.graph import Graph, InputError, LoadedGraph
from hamtui_solver import Options, Verdict, lacks_memory

Show = Callable[[str], None]
ORACLE_VERDICTS = {True: Verdict.HAMILTONIAN, False: Verdict.NON_HAMILTONIAN, None: Verdict.UNKNOWN}


class Finding(NamedTuple):
    """An exit code, text for standard output, and our notes and the warnings about `file` for standard error."""

    code: int
    text: str = ""
    notes: Sequence[str] = ()
    file: str = ""
    warnings: Sequence[str] = ()
    opens_file: bool = True


def examine(request: Request, task: LoadedGraph | Unreadable, show: Show | None = None) -> Finding:
    """Text goes to `show` as soon as it is known, or else into the finding."""
    if isinstance(task, Unreadable):
        return Finding(task.code, notes=[task.message])
    lines: list[str] = []
    try:
        examination = _Examination(request, task, show or lines.append, watched=show is not None)
        examination.run()
    except InputError as error:
        return _finding(task, exits.BAD_INPUT, "", [])._replace(warnings=[*task.warnings, str(error)])
    except Exception as error:
        if (show and isinstance(error, OSError)) or os.environ.get("HAMTUI_DEBUG"):
            raise
        return undecided(request, task, *_trouble(error))
    return _finding(task, examination.code, "\n".join(lines), examination.notes)


def undecided(request: Request, loaded: LoadedGraph, message: str, code: int) -> Finding:
    """The finding for a graph whose examination broke down."""
    record = _record(loaded, loaded.graph, request.goal.path) | {"reason": message, "error": message}
    text = json.dumps(record) if request.json else wording.verdict_lines(record, loaded.notation)
    return _finding(loaded, code, text, [f"{wording.title(loaded.file, loaded.index)}: {message}"])


def _trouble(error: Exception) -> tuple[str, int]:
    if lacks_memory(error):
        return "out of memory", exits.UNKNOWN
    return f"internal error: {type(error).__name__}: {error}", exits.FAULT


def _finding(loaded: LoadedGraph, code: int, text: str, notes: list[str]) -> Finding:
    return Finding(code, text, notes, loaded.file, loaded.warnings, loaded.index == 0)


def _record(loaded: LoadedGraph, graph: Graph, path: bool) -> dict[str, Any]:
    record = {
        "file": loaded.file,
        "index": loaded.index,
        "format": loaded.format,
        "directed": graph.directed,
        "vertices": graph.vertices,
        "edges": graph.edges,
        "verdict": Verdict.UNKNOWN.value,
        "cycle": None,
        "stage": None,
        "reason": "",
        "witness": None,
        "seconds": 0.0,
        "warnings": list(loaded.warnings),
    }
    return record | {"path": None} if path else record


def warnings_of(loaded: LoadedGraph) -> list[str]:
    return [f"{loaded.file}: {text}" for text in loaded.warnings]


class _Examination:
    """The verdict first, and then the extras, which share what is left of the graph's one time limit."""

    def __init__(self, request: Request, loaded: LoadedGraph, show: Show, watched: bool) -> None:
        self.code = exits.OK
        self.notes: list[str] = []
        self._request = request
        self._loaded = loaded
        self._show = show
        self._question = request.goal.question(loaded.graph)
        self._record = _record(loaded, self._question.graph, self._question.path)
        say = None if request.json else show
        self._counter = counting.Counter(request.wishes, self._question, self._record, say, watched)
        self._began = perf_counter()

    def run(self) -> None:
        found = self._decide()
        try:
            self._follow_up(found)
        finally:  # Not even Ctrl-C costs the verdict.
            if self._request.json:
                self._show(counting.as_json(self._record))

    def _follow_up(self, found: Answer) -> None:
        request = self._request
        try:
            self._tell(found)
        except OSError:  # A reader that goes away must not cost the files.
            self._write_files(found)
            raise
        self._write_files(found)
        if request.certify:
            self._say(wording.proof_line)
        if request.check:
            self._extra("the oracle", self._ask_oracle, found, exits.OK)
            self._say(wording.oracle_line)
        if request.wishes.count:
            self._extra("the count", self._count, found, exits.UNKNOWN)

    def _tell(self, found: Answer) -> None:
        request, question = self._request, self._question
        self._say(lambda record: wording.verdict_lines(record, self._loaded.notation))
        if request.wishes.samples:
            self._extra("the samples", self._sample, found, exits.UNKNOWN)
        elif found.tour is not None and not request.wishes.list_all:
            self._say(lambda record: wording.tour_lines(question, found.tour or []))
        if request.explain and found.witness is not None:
            self._say(lambda record: wording.witness_lines(question, found.witness))
        elif request.explain:
            self._say(wording.deduction_lines)
        if request.stats:
            self._say(wording.stats_lines)

    def _write_files(self, found: Answer) -> None:
        request = self._request
        found = replace(found, tour=self._counter.first_sample or found.tour)
        if request.tour:
            self._extra("the tour", self._write_tour, found, exits.BAD_INPUT)
        if request.draw:
            self._extra("the drawing", self._draw, found, exits.BAD_INPUT)
        if request.certify:
            self._extra("the proof", self._prove, found, exits.OK)

    def _decide(self) -> Answer:
        request, record, question = self._request, self._record, self._question
        deductions = Deductions(question) if request.explain else None
        found = answer(question, request.options, deductions)
        self.code = exits.OF_VERDICT[found.verdict]
        record.update(
            verdict=found.verdict.value,
            stage=found.stage,
            reason=found.reason,
            witness=found.witness_data(question),
            seconds=round(found.seconds, 6),
        )
        if found.fault:
            self._raise_code(exits.FAULT, f"{self._title()}: internal error: {found.fault}")
        if found.tour is not None:
            record[question.noun] = self._labelled(found.tour)
        if deductions is not None:
            record["deductions"] = deductions.found
        if request.stats:
            record["stats"] = {
                "stages": [asdict(turn) for turn in found.result.stages],
                "rules": {rule: asdict(stats) for rule, stats in found.result.rules.items()},
            }
        return found

    def _extra(self, name: str, extra: Callable[[Answer], None], found: Answer, no_memory: int) -> None:
        """However an extra fails, the verdict stands. `no_memory` is the exit code if that is why."""
        try:
            extra(found)
        except InputError as error:
            self._raise_code(exits.BAD_INPUT, str(error))
        except Exception as error:
            if isinstance(error, BrokenPipeError) or os.environ.get("HAMTUI_DEBUG"):
                raise
            message, code = _trouble(error)
            self._raise_code(
                code if code == exits.FAULT else no_memory, f"{self._title()}: {name}: {message}"
            )

    def _write_tour(self, found: Answer) -> None:
        target = self._request.tour or ""
        if found.tour is None:
            self.notes.append(f"{target}: not written, as no {self._question.noun} was found")
        else:
            outputs.write_tour(target, self._loaded, found.tour)

    def _draw(self, found: Answer) -> None:
        outputs.write_drawing(self._request.draw or "", self._question, found)

    def _prove(self, found: Answer) -> None:
        request, record, text = self._request, self._record, None
        record["proof"] = None
        if found.verdict is Verdict.NON_HAMILTONIAN:
            from hamtui.core.proof import certify

            record["proof"] = "out-of-time"  # As it stays if Ctrl-C comes first.
            try:
                certificate = certify(self._question, self._time_left(), request.options.seed)
            except Exception as error:
                record["proof"] = "too-large" if lacks_memory(error) else "failed"
                raise
            record["proof"], text = certificate.status, certificate.text
        if request.proof and text is not None:
            outputs.write_proof(request.proof, text)
        elif request.proof:
            self.notes.append(f"{request.proof}: not written: {wording.PROOFS[record['proof']]}")

    def _ask_oracle(self, found: Answer) -> None:
        self._record.update(oracle=Verdict.UNKNOWN.value, check="undecided")
        opinion = self._record["oracle"] = ORACLE_VERDICTS[ask_oracle(self._question, self._time_left())]
        if Verdict.UNKNOWN not in (opinion, found.verdict):
            self._record["check"] = "agrees" if opinion is found.verdict else "disagrees"
        if self._record["check"] == "disagrees":
            said = f"the solver says {found.verdict} and the oracle {opinion}"
            self._raise_code(exits.FAULT, f"{self._title()}: {said}")

    def _count(self, found: Answer) -> None:
        self._fell_short(self._counter.count(found, self._options_left()))

    def _sample(self, found: Answer) -> None:
        self._fell_short(self._counter.sample(found, self._options_left()))

    def _fell_short(self, note: str | None) -> None:
        if note is not None:
            self._raise_code(exits.UNKNOWN, f"{self._title()}: {note}")

    def _options_left(self) -> Options:
        return replace(self._request.options, time_limit=self._time_left())

    def _say(self, words: Callable[[dict[str, Any]], str]) -> None:
        if not self._request.json:
            self._show(words(self._record))

    def _raise_code(self, code: int, note: str) -> None:
        self.code = max(self.code, code)
        self.notes.append(note)

    def _labelled(self, tour: list[int]) -> list[object]:
        return list(map(self._loaded.graph.labels.__getitem__, tour))

    def _time_left(self) -> float | None:
        return time_left(self._request.options.time_limit, self._began)

    def _title(self) -> str:
        return wording.title(self._loaded.file, self._loaded.index)
