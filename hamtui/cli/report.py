"""All that `solve` does with one graph, in this process or in a worker: the verdict, and then the extras.

The facts go into a record, which is the object that `--json` prints and the source of the text for people. The
extras are the samples, files, proof, oracle and count. They share what is left of the graph's time limit, and
however one of them ends, the verdict is still reported.
"""

import os
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from time import perf_counter
from typing import TYPE_CHECKING, NamedTuple

from hamtui.batch import WorkerDied
from hamtui.batch.progress import status_line
from hamtui.cli import outputs, records, text_output
from hamtui.cli.counting import CountOptions, CountReporter
from hamtui.cli.inputs import Unreadable
from hamtui.core import exits
from hamtui.core.answer import Answer, answer, ask_oracle, time_left, with_witness
from hamtui.core.graph import InputError, LoadedGraph
from hamtui.core.question import Goal, Objective
from hamtui_solver import Options, Verdict, processes

if TYPE_CHECKING:
    from hamtui.core.optimum import Optimum

_ORACLE_VERDICTS = {True: Verdict.HAMILTONIAN, False: Verdict.NON_HAMILTONIAN, None: Verdict.UNKNOWN}
_SAVE_SECONDS = 0.2  # Between two saves of a growing count or an improving tour.
_QUICK_SECONDS = (
    0.01  # A verdict that came this fast is not worth saving for the moment that its witness takes.
)


class ReportOptions(NamedTuple):
    """What a command line asks of each graph, in a form that can be sent to a worker."""

    goal: Goal
    options: Options
    json: bool
    check: bool
    explain: bool
    stats: bool
    counting: CountOptions
    tour: str | None
    draw: str | None
    certify: bool
    proof: str | None


class GraphReport(NamedTuple):
    """An exit code, text for standard output, and our notes and the warnings about `file` for standard error."""

    code: int
    text: str = ""
    notes: Sequence[str] = ()
    file: str = ""
    warnings: Sequence[str] = ()
    opens_file: bool = True


def report_on(
    request: ReportOptions,
    task: LoadedGraph | Unreadable,
    save: Callable[[GraphReport], None],
    show: Callable[[str], None] | None = None,
) -> GraphReport:
    """`save` gets the report so far before each slow step. With `show`, text goes there as soon as it is known."""
    if isinstance(task, Unreadable):
        return GraphReport(task.code, notes=[task.message])
    try:
        return _Reporter(request, task, save, show).run()
    except InputError as error:
        if str(error).startswith(f"{task.file}: "):
            return _report(task, exits.BAD_INPUT, "", [str(error)])
        return _report(task, exits.BAD_INPUT, "", [])._replace(warnings=[*task.warnings, str(error)])
    except Exception as error:
        if (show and isinstance(error, OSError)) or os.environ.get("HAMTUI_DEBUG"):
            raise
        return _undecided(request, task, *_failure(error))


def report_of_death(request: ReportOptions, death: WorkerDied) -> GraphReport:
    """The report on a graph whose worker died, with whatever the worker had saved."""
    if isinstance(death.task, Unreadable):
        return GraphReport(death.task.code, notes=[death.task.message])
    failed = _undecided(request, death.task, death.message, exits.FAULT)
    if (saved := death.saved) is None:
        return failed
    text = records.with_key(saved.text, "error", death.message) if request.json else saved.text
    return failed._replace(text=text, notes=[*saved.notes, *failed.notes])


def _undecided(request: ReportOptions, loaded: LoadedGraph, message: str, code: int) -> GraphReport:
    record = records.blank(loaded, loaded.graph, request.goal.path) | {"reason": message, "error": message}
    text = records.as_json(record) if request.json else text_output.verdict_lines(record, loaded.notation)
    return _report(loaded, code, text, [f"{text_output.title(loaded.file, loaded.index)}: {message}"])


def _failure(error: Exception) -> tuple[str, int]:
    """The message and the exit code for an exception."""
    if processes.lacks_memory(error):
        return "out of memory", exits.UNKNOWN
    if isinstance(error, processes.Crashed):
        return str(error), exits.FAULT
    return f"internal error: {type(error).__name__}: {error}", exits.FAULT


def _report(loaded: LoadedGraph, code: int, text: str, notes: list[str]) -> GraphReport:
    return GraphReport(code, text, notes, loaded.file, loaded.warnings, loaded.index == 0)


class _Reporter:
    def __init__(
        self,
        request: ReportOptions,
        loaded: LoadedGraph,
        save: Callable[[GraphReport], None],
        show: Callable[[str], None] | None,
    ) -> None:
        self._began = self._saved_at = perf_counter()
        self._request, self._loaded, self._save, self._show = request, loaded, save, show
        self._question = request.goal.question(loaded.graph)
        self._record = records.blank(loaded, self._question.graph, self._question.path)
        self._code = exits.UNKNOWN
        self._notes: list[str] = []
        self._lines: list[str] = []
        self._found: Answer | None = None
        self._verdict_is_written = False
        say = None if request.json else self._say
        self._counts = CountReporter(request.counting, self._question, self._record, say, self._save_progress)

    def run(self) -> GraphReport:
        try:
            self._follow_up(self._decide())
        except KeyboardInterrupt:
            if self._found is not None:
                self._save(self._report())
            raise
        except Exception as error:
            if self._found is None or isinstance(error, OSError) or os.environ.get("HAMTUI_DEBUG"):
                raise
            message, code = _failure(error)
            self._note(code, message)
        return self._report()

    def _decide(self) -> Answer:
        request, question = self._request, self._question
        deductions = records.DeductionLog(question) if request.explain else None
        if deductions is not None:
            self._record["deductions"] = deductions.found
        thorough = request.explain or request.draw is not None
        if question.objective is not Objective.ANY:
            return self._take(self._optimize(deductions, thorough))
        found = self._take(answer(question, self._options_left(), deductions, witness=False))
        if found.verdict is Verdict.NON_HAMILTONIAN:
            if thorough or found.seconds > _QUICK_SECONDS:
                self._save_progress(now=True)
            found = with_witness(question, found, self._time_left(), thorough)
            found = self._take(replace(found, seconds=perf_counter() - self._began))
        return found

    def _optimize(self, deductions: records.DeductionLog | None, thorough: bool) -> Answer:
        from hamtui.core.optimum import Interrupted

        question = self._question

        def progress(optimum: "Optimum") -> None:
            update(f"{question.objective} {question.noun}: {optimum.summary()}", None)
            if self._show is None and (found := records.implied_answer(question, optimum, self._began)):
                self._take(found)
                self._save_progress(now=True)

        try:
            with status_line(shown=self._show is not None) as update:
                return answer(
                    question, self._options_left(), deductions, progress=progress, thorough=thorough
                )
        except Interrupted as interrupt:
            with processes.uninterrupted():
                self._write_tour_file(self._take(interrupt.answer))
            raise

    def _take(self, found: Answer) -> Answer:
        """Record an answer, and for each extra what is to stand if it never ends."""
        request, record = self._request, self._record
        with processes.uninterrupted():
            self._found, self._code = found, exits.OF_VERDICT[found.verdict]
            records.add_answer(record, self._question, found)
            if found.optimum is not None and not found.optimum.optimal:
                self._code = exits.UNKNOWN
            if found.fault:
                self._note(exits.FAULT, f"internal error: {found.fault}")
            if request.stats:
                stages = [asdict(turn) for turn in found.result.stages]
                record["stats"] = {
                    "stages": stages,
                    "rules": {r: asdict(s) for r, s in found.result.rules.items()},
                }
            if request.certify:
                record["proof"] = "out-of-time" if found.verdict is Verdict.NON_HAMILTONIAN else None
            if request.check:
                record.update(oracle=Verdict.UNKNOWN.value, check="undecided")
            self._counts.begin(found)
        return found

    def _follow_up(self, found: Answer) -> None:
        request = self._request
        try:
            self._tell(found)
        except OSError:  # A reader that goes away must not cost the files.
            self._write_files(found)
            raise
        self._write_files(found)
        if request.certify:
            self._say(text_output.proof_line(self._record))
        if request.check:
            self._extra("the oracle", self._ask_oracle, found, exits.OK)
            self._say(text_output.oracle_line(self._record))
        if request.counting.counts:
            self._extra("the count", self._count, found, exits.UNKNOWN)

    def _tell(self, found: Answer) -> None:
        request = self._request
        with processes.uninterrupted():
            self._verdict_is_written = True
            if not request.json:
                self._say(
                    self._verdict_text(found, not (request.counting.samples or request.counting.list_all))
                )
        if request.counting.samples:
            self._extra("the samples", self._sample, found, exits.UNKNOWN)
        if request.explain and not request.json:
            self._say(text_output.explanation_lines(self._question, found, self._record))
        if request.stats and not request.json:
            self._say(text_output.stats_lines(self._record))

    def _verdict_text(self, found: Answer, with_tour: bool) -> str:
        lines = [text_output.verdict_lines(self._record, self._loaded.notation)]
        if with_tour and found.tour is not None:
            lines.append(text_output.tour_lines(self._question, found.tour))
        if found.optimum is not None:
            lines.append(text_output.optimum_lines(self._question, found.optimum))
        return "\n".join(lines)

    def _write_files(self, found: Answer) -> None:
        request = self._request
        if self._counts.first_sample:
            found = replace(found, tour=self._counts.first_sample)
        self._write_tour_file(found)
        if request.draw:
            self._extra("the drawing", self._draw, found, exits.BAD_INPUT)
        if request.certify:
            self._extra("the proof", self._prove, found, exits.OK)

    def _extra(self, name: str, extra: Callable[[Answer], None], found: Answer, no_memory: int) -> None:
        """However an extra fails, the verdict stands. `no_memory` is the exit code if that is why."""
        self._save_progress(now=True)
        try:
            extra(found)
        except InputError as error:
            self._note(exits.BAD_INPUT, f"{name}: {error}")
        except Exception as error:
            if isinstance(error, BrokenPipeError) or os.environ.get("HAMTUI_DEBUG"):
                raise
            message, code = _failure(error)
            self._note(code if code == exits.FAULT else no_memory, f"{name}: {message}")

    def _write_tour_file(self, found: Answer) -> None:
        target, tour = self._request.tour, found.tour
        if target and tour is None:
            self._notes.append(f"{target}: not written, as no Hamiltonian {self._question.noun} was found")
        elif target and tour is not None:
            self._extra(
                "the tour", lambda _: outputs.write_tour(target, self._loaded, tour), found, exits.BAD_INPUT
            )

    def _draw(self, found: Answer) -> None:
        outputs.write_drawing(self._request.draw or "", self._question, found, self._time_left())

    def _prove(self, found: Answer) -> None:
        request, record, text = self._request, self._record, None
        if found.verdict is Verdict.NON_HAMILTONIAN:
            from hamtui.core.proof import certify

            try:
                certificate = certify(self._question, self._time_left(), request.options.seed)
            except Exception as error:
                record["proof"] = "too-large" if processes.lacks_memory(error) else "failed"
                raise
            record["proof"], text = certificate.status, certificate.text
        if request.proof and text is not None:
            outputs.write_proof(request.proof, text)
        elif request.proof:
            self._notes.append(f"{request.proof}: not written: {text_output.PROOFS[record['proof']]}")

    def _ask_oracle(self, found: Answer) -> None:
        question, record, optimum = self._question, self._record, found.optimum
        # On a complete graph the SAT formula is huge, and adds nothing to the oracle's check of the tour.
        is_plain = optimum is not None and found.tour is not None and question.graph.complete
        opinion = _ORACLE_VERDICTS[is_plain or ask_oracle(question, self._time_left())]
        record["oracle"] = opinion.value
        if Verdict.UNKNOWN in (opinion, found.verdict):
            return
        fault: str | None = (
            "" if opinion is found.verdict else f"the solver says {found.verdict} and the oracle {opinion}"
        )
        if optimum is not None and not fault:
            from hamtui.core.optimizing import oracle_optimum_fault

            fault = oracle_optimum_fault(question, optimum, self._time_left())
        if fault is not None:
            record["check"] = "disagrees" if fault else "agrees"
        if fault:
            self._note(exits.FAULT, fault)

    def _count(self, found: Answer) -> None:
        if shortfall := self._counts.count(found, self._options_left(), watched=self._show is not None):
            self._note(exits.UNKNOWN, shortfall)

    def _sample(self, found: Answer) -> None:
        if shortfall := self._counts.sample(found, self._options_left(), watched=self._show is not None):
            self._note(exits.UNKNOWN, shortfall)

    def _say(self, text: str) -> None:
        if not self._request.json:
            (self._show or self._lines.append)(text)

    def _note(self, code: int, message: str) -> None:
        self._code = max(self._code, code)
        self._notes.append(f"{text_output.title(self._loaded.file, self._loaded.index)}: {message}")

    def _report(self) -> GraphReport:
        """All that is known, and has not gone to `show`."""
        if self._request.json:
            text = records.as_json(self._record)
        elif self._found is not None and not self._verdict_is_written:
            text = self._verdict_text(self._found, with_tour=True)
        else:
            text = "\n".join(self._lines)
        return _report(self._loaded, self._code, text, list(self._notes))

    def _save_progress(self, now: bool = False) -> None:
        """In a batch, where this may be a worker that will hear no Ctrl-C. Saving takes at most a tenth of the time."""
        if self._show is None and (now or perf_counter() - self._saved_at > _SAVE_SECONDS):
            began = perf_counter()
            self._save(self._report())
            self._saved_at = perf_counter() + 10 * (perf_counter() - began)

    def _options_left(self) -> Options:
        options = self._request.options
        return options if options.time_limit is None else replace(options, time_limit=self._time_left())

    def _time_left(self) -> float | None:
        return time_left(self._request.options.time_limit, self._began)
