"""The table of rules: each one's section in the paper, its class, the stages that run it, and its sentences.

A sentence is a template over a `Why`: {group} and {others} are its vertices joined by "and", {either} is
`others` joined by "or", {first} and {last} are the ends of `group`, {count} is its figure, and {arc} is the
arc removed. {go} is "go to", or "be reached from" on the reversed graph, and {tour} is "cycle" or "path".
"""

from functools import cache
from typing import NamedTuple


class RuleInfo(NamedTuple):
    """One rule. `removes` and `refutes` are the templates for what it does."""

    id: str
    section: str
    name: str
    removes: str = ""
    refutes: str = ""
    variants: tuple[str, ...] = ()  # For a rule that removes on several grounds: those of figure 1 and up.
    basic: bool = False  # It runs throughout, as part of `basic_propagator`.
    import_path: str = ""  # For any other `Rule`: `module:Class` under `rules`, imported when first needed.
    stages: tuple[str, ...] = ()  # The stages at whose root it runs,
    in_search: tuple[str, ...] = ()  # and those that apply it after each choice.
    cost: int = 9  # Within a stage the cheaper rules go first.
    assumes: bool = False  # It tries assumptions, and so is built from the basic rules, not from the store.
    needs_regularity: bool = False  # It pays only if most arcs have their reverse and the degrees are even.

    def removal(self, figure: int) -> str:
        return self.variants[figure - 1] if self.variants and figure > 0 else self.removes


_TIGHT = "{group} can only {go} {either}, so {arc} is out"
_OVERFULL = "{group} can only {go} {either}, which is too few to go round"
_FAILS = "with {arc} assumed the basic rules leave no {tour}, so it is out"

_TABLE = (
    RuleInfo("hall-set", "4.1", "unique neighbours", removes=_TIGHT, refutes=_OVERFULL, basic=True),
    RuleInfo(
        "hall-union",
        "4.2.1",
        "add edges to remove edges",
        removes=_TIGHT,
        refutes=_OVERFULL,
        import_path="hall_union:HallUnion",
        stages=("3", "5", "8"),
        in_search=("8",),
        cost=2,
    ),
    RuleInfo(
        "hall-greedy",
        "4.2.2",
        "combination of added edges",
        removes=_TIGHT,
        refutes=_OVERFULL,
        import_path="hall_union:HallGreedy",
        stages=("8",),
        cost=5,
    ),
    RuleInfo(
        "closed-set",
        "4.4",
        "looped neighbours",
        refutes="{group} can {go} no other vertex",
        import_path="exits:ClosedSet",
        stages=("3", "4", "5", "8"),
        cost=1,
    ),
    RuleInfo(
        "single-exit",
        "4.4.1",
        "almost looped neighbours",
        removes="{group} can {go} no other vertex but {others}, so {arc} is out",
        variants=("of {group}, only {others} can {go} another vertex, so {arc} is out",),
        import_path="exits:SingleExit",
        stages=("3", "4", "5", "8"),
        cost=1,
    ),
    RuleInfo(
        "looped-groups",
        "4.5",
        "looped neighbours effect",
        removes="{group} form {count} groups that must each {go} {either}, so {arc} is out",
        refutes="{group} form {count} groups that must each {go} {either}, which is too few to go round",
        import_path="groups:LoopedGroups",
        stages=("5", "8"),
        in_search=("8",),
        cost=3,
    ),
    RuleInfo(
        "nested-hall",
        "4.6",
        "recursion effect",
        removes="having no other choice, {group} must between them {go} all of {others}, so {arc} is out",
        refutes="having no other choice, {count} of {group} must {go} {either}, which is too few to go round",
        import_path="groups:NestedHall",
        stages=("8",),
        cost=4,
    ),
    RuleInfo(
        "reverse-arc",
        "5",
        "single edge",
        removes="{first}→{last} is forced, so the way back, {arc}, is out",
        basic=True,
    ),
    RuleInfo(
        "forced-path",
        "5.1",
        "path that must be in the cycle",
        removes="a forced path of {count} vertices leads from {first} to {last}, and {arc} would close it early",
        basic=True,
    ),
    RuleInfo(
        "forced-cycle",
        "6.1",
        "cycle that is not Hamiltonian",
        refutes="forced arcs close a cycle of only {count} vertices through {group}",
        basic=True,
    ),
    RuleInfo(
        "twins",
        "6.2",
        "vertices with more than one neighbour",
        refutes="{group} have no neighbours but {others}, so a cycle through them closes before it meets the rest",
        basic=True,
    ),
    RuleInfo(
        "dead-end",
        "7",
        "closed alleys",
        removes="from {first} forced arcs lead back to {last} after only {count} vertices, so {arc} is a dead end",
        basic=True,
    ),
    RuleInfo(
        "connectivity",
        "8",
        "graph is disconnected",
        refutes="no path leads from {first} to {last}",
        basic=True,
    ),
    RuleInfo(
        "low-degree",
        "9.1",
        "too low degree",
        refutes="{group} has fewer than two neighbours left",
        basic=True,
    ),
    RuleInfo(
        "overloaded-vertex",
        "9.2",
        "too many similar edges",
        refutes="{group} each have two neighbours left, and all three need their edge to {others}",
        basic=True,
    ),
    RuleInfo(
        "saturated-vertex",
        "9.3",
        "remove edges",
        removes="{group} each have two neighbours left, and both need their edge to {others}, so {arc} is out",
        basic=True,
    ),
    RuleInfo(
        "probe-pair",
        "9.4",
        "edges constantly removed",
        removes="{first} needs its edge to {last}, and each choice of a second edge fails or rules out {arc}",
        refutes="{first} needs its edge to {last}, and each choice of a second edge fails",
        variants=(_FAILS,),
        import_path="probes:ProbePair",
        stages=("3",),
        assumes=True,
        needs_regularity=True,
    ),
    RuleInfo(
        "probe-without",
        "10.1",
        "remove edge",
        removes="without {first}→{last} the basic rules leave no {tour}, so it is forced and {arc} is out",
        import_path="probes:ProbeWithout",
        stages=("4",),
        assumes=True,
        needs_regularity=True,
    ),
    RuleInfo(
        "probe-with",
        "10.2",
        "select edge",
        removes="whichever vertex {group} is assumed to {go}, the basic rules refute that or rule out {arc}",
        refutes="whichever vertex {group} is assumed to {go}, the basic rules leave no {tour}",
        variants=(_FAILS,),
        import_path="probes:ProbeWith",
        stages=("4",),
        assumes=True,
        needs_regularity=True,
    ),
    RuleInfo(
        "probe-both",
        "10.3",
        "compare removed edges",
        removes="both with and without {first}→{last}, the basic rules leave no {tour} through {arc}, so it is out",
        refutes="both with and without {first}→{last}, the basic rules leave no {tour}",
        variants=(_FAILS,),
        import_path="probes:ProbeBoth",
        stages=("4",),
        assumes=True,
        needs_regularity=True,
    ),
    RuleInfo(
        "orient",
        "11",
        "connected edges",
        removes="each direction through {group} fails or rules out {arc}",
        refutes="both directions through {group} fail",
        variants=(
            _FAILS,
            "a cycle can be walked either way, so let it go {first}→{others}→{last}, and {arc} is out",
        ),
        import_path="orient:Orient",
        stages=("4",),
        cost=0,
        assumes=True,
    ),
    RuleInfo(
        "closure",
        "12",
        "Bondy–Chvátal closure",
        removes="even with the closure's added edges no {tour} uses {arc}, so it is out",
    ),
    # Rules of our own, which `auto` adds to the paper's.
    RuleInfo(
        "matching",
        "",
        "matching filter",
        removes="with {arc} the other vertices could not each have a successor of their own, so it is out",
        refutes="{group} can only {go} {either}, which is one too few to go round",
        import_path="matching:MatchingFilter",
        stages=("structure",),
    ),
    RuleInfo(
        "cut-vertex",
        "",
        "cut vertex",
        refutes="without {group} the graph falls apart, so a cycle would have to pass it twice",
        import_path="separators:CutVertex",
        stages=("structure",),
    ),
    RuleInfo(
        "separator",
        "",
        "separator",
        refutes="without {group} the graph falls into {count} parts, more than a cycle through them can join",
        import_path="separators:Separator",
        stages=("structure",),
    ),
)

RULES = {rule.id: rule for rule in _TABLE}

# What else can remove an arc or end a run. These cannot be switched off.
_CAUSES = (
    RuleInfo("assumption", "", "assumption", removes="with {first}→{last} assumed, {arc} is out"),
    RuleInfo("exclusion", "", "assumption", removes="{arc} is assumed to be out"),
    RuleInfo(
        "search",
        "13",
        "search",
        removes="every way to go on from {arc} failed, so it is out",
        refutes="the search tried every choice, and none leads to a {tour}",
    ),
    RuleInfo(
        "closure-refuted",
        "12",
        "closure",
        refutes="even with the closure's {count} added edges there is no {tour}",
    ),
    RuleInfo("too-small", "", "too small", refutes="the graph has too few vertices or edges for a {tour}"),
)

CAUSES = {cause.id: cause for cause in _TABLE + _CAUSES}
IDS = tuple(CAUSES)


def number(rule: str) -> int:
    """The index by which compiled code knows a rule."""
    return IDS.index(rule)


@cache
def of_stage(stage: str, in_search: bool = False) -> tuple[RuleInfo, ...]:
    """The rules that a stage adds to the basic ones, cheapest first."""
    rows = [rule for rule in _TABLE if stage in (rule.in_search if in_search else rule.stages)]
    return tuple(sorted(rows, key=lambda rule: rule.cost))
