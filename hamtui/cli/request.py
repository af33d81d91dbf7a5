"""What a command line asks of each graph, in a form that can be sent to a worker."""

from dataclasses import dataclass

from hamtui.cli.counting import CountOptions
from hamtui.core.question import Goal
from hamtui_solver import Options


@dataclass(frozen=True, slots=True)
class Request:
    goal: Goal
    options: Options
    json: bool
    check: bool
    explain: bool
    stats: bool
    wishes: CountOptions
    tour: str | None
    draw: str | None
    certify: bool
    proof: str | None
