"""Choosing among the proposals. If one reading fits, it is used. If several or none do, ask."""

from collections.abc import Callable
from typing import NamedTuple

from ...base.errors import InputError
from ...base.limits import TooLarge
from ...graphs.graph import Graph
from ...model.roles import Role
from ..builder import GraphBuilder
from ..evidence.sheet import Sheet
from ..options import Options
from ..question import Settings, Unclear
from ..roles.build import build
from ..roles.reading import Reading
from ..sheets.grid import Grid
from . import choices, lists, pairs, people, table
from .header import column_named
from .proposal import STATED, Fit, Proposal
from .stated import stated_reading

_BY_FORMAT = {"table": table, "choices": choices, "adjacency": lists, "people": people}
_BY_FORMAT |= dict.fromkeys(pairs.FORMATS, pairs)


class _Trial(NamedTuple):
    """A proposal's reading, with the graph that it gave or the reason why it gave none."""

    proposal: Proposal
    reading: Reading
    graph: Graph | None = None
    doubt: Unclear | None = None

    @property
    def ways(self) -> list[Settings]:
        """The settings that choose this reading, or settle the doubt about it."""
        chosen = self.proposal.shorthand or self.reading.stated()
        if not self.doubt:
            return [chosen]
        is_taken_unasked = self.proposal.verdict.fit > Fit.DOUBTFUL
        return [
            way if is_taken_unasked or "roles" in way else chosen | way
            for way in self.doubt.suggestions
        ]


def read_grid(grid: Grid, options: Options, new_builder: Callable[[], GraphBuilder]) -> Graph:
    """Return the graph of the one reading that fits best, or raise ``Unclear``."""
    headed = Sheet(grid.sample, options.header_rows or 0, options) if options.apart else None
    apart = [column_named(headed, name, "--apart") for name in options.apart] if headed else []
    proposals = sorted(_proposals(grid, options), key=lambda proposal: -proposal.verdict.fit)
    if not proposals:
        raise InputError(f"the sheet is too small for --format {options.format}")
    best = proposals[0].verdict.fit
    rivals = [proposal for proposal in proposals if proposal.verdict.fit == best or best < Fit.SURE]
    first, *others = trials = [_try(proposal, grid, new_builder(), apart) for proposal in rivals]
    standing = [trial for trial in others if trial.ways]
    if not first.graph and not first.ways and standing and standing[0].proposal.verdict.fit == best:
        first, *standing = standing
    if first.graph and all(own.graph and same_problem(own.graph, first.graph) for own in standing):
        return first.graph
    names = [_with_reason(trial.proposal) for trial in (first, *standing)]
    cause = f"this may be {', or '.join(names)}"
    if first.doubt and not any(trial.graph for trial in standing):
        cause = str(first.doubt)
    elif first.doubt:
        cause += f"; as {first.proposal.name}, {first.doubt}"
    # A layout that showed a sign is likelier than pairs, which any sheet could be.
    trials.sort(key=lambda trial: trial.proposal.verdict.fit == Fit.POSSIBLE)
    unclear = Unclear(cause, [way for trial in trials for way in trial.ways])
    is_open = best < Fit.SURE and not (options.columns or options.values)
    if is_open and people.is_worth_offering(grid.sample, options):
        unclear.suggestions.append({"format": "people"})
    unclear.sheet = trials[0].reading.origin()
    raise unclear


def _with_reason(proposal: Proposal) -> str:
    reason = proposal.verdict.reason
    return f"{proposal.name} ({reason})" if reason else proposal.name


def _proposals(grid: Grid, options: Options) -> list[Proposal]:
    if options.roles:
        return [Proposal("the stated roles", STATED, {}, lambda: stated_reading(grid, options))]
    if options.columns:
        layouts = [_BY_FORMAT[options.format]] if options.format else [lists, pairs]
        if layouts[0] not in (lists, pairs):
            raise InputError(f"--columns picks a pair, and --format {options.format} has none")
    elif options.format == "choices" and table.has_ranks_in_words(grid.sample):
        layouts = [table]
    elif options.format:
        layouts = [_BY_FORMAT[options.format]]
    elif pairs.is_an_edge_list(grid, options):
        layouts = [pairs]
    elif choices.is_ranked(grid.sample, options):
        layouts = [choices]
    else:
        layouts = [table, lists, people, pairs]
    return [proposal for layout in layouts for proposal in layout.propose(grid, options)]


def _try(proposal: Proposal, grid: Grid, builder: GraphBuilder, apart: list[int]) -> _Trial:
    reading = Reading(Sheet(grid.sample, 0, builder.options), [Role.PERSON, Role.POST])
    try:
        reading = proposal.reading()
        for index in apart:
            reading.roles[index] = Role.APART
        return _Trial(proposal, reading, build(reading, builder))
    except TooLarge:
        if proposal.verdict.fit > Fit.DOUBTFUL:
            raise
        return _Trial(proposal, reading, doubt=Unclear("the graph would be too large"))
    except InputError as error:  # other roles may well mend it
        return _Trial(
            proposal, reading, doubt=error if isinstance(error, Unclear) else Unclear(str(error))
        )


def same_problem(first: Graph, second: Graph) -> bool:
    """Tell whether two graphs have the same names, pairs, values and capacities."""

    def essence(graph: Graph) -> object:
        values = graph.values
        costs = map(values.number, values.costs.tolist()) if values else [0] * graph.edges
        pairs = (frozenset(map(graph.label, ends)) for ends in graph.edge_list)
        places = {graph.label(vertex): count for vertex, count in enumerate(graph.places.tolist())}
        return values and values.kind, dict(zip(pairs, costs, strict=True)), places

    sizes = [(graph.vertices, graph.edges) for graph in (first, second)]
    return first is second or (sizes[0] == sizes[1] and essence(first) == essence(second))
