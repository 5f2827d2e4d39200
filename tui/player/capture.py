"""Copying the present moment of a timeline into a snapshot for the panes."""

from dataclasses import replace

from matchdiv.base.arrays import first_copies
from matchdiv.base.types import Ints
from matchdiv.engines.changes import OLD, PLACE, Change, Kind
from matchdiv.graphs.graph import Graph
from matchdiv.model.matrix import Exchange
from matchdiv.optimum.bounds.known import Optimum
from matchdiv.playback.timeline import Timeline

from .run_log import Narrator
from .snapshot import Cell, Snapshot, Trace


def _values(graph: Graph, population: Ints) -> list[float]:
    return [graph.values.number(graph.cost_of(mate)) for mate in population] if graph.values else []


def _exchange(change: Change, population: Ints) -> Exchange:
    parent = change.parent if change.kind == Kind.OFFSPRING else change.row
    before = population[parent].copy()
    if parent == change.row:
        own = change.cells[change.cells[:, PLACE] // len(before) == parent]
        before[own[:, PLACE] % len(before)] = own[:, OLD]
    return Exchange.between(before, population[change.row], change.row, parent)


def with_member(snapshot: Snapshot, row: int, mate: Ints) -> Snapshot:
    """Return the snapshot as it would be with the matching ``mate`` in the given row."""
    population = snapshot.population.copy()
    changed = (population[row] != mate).nonzero()[0].tolist()
    population[row] = mate
    return replace(
        snapshot,
        population=population,
        contributions=snapshot.problem.measure.standings(population).tolist(),
        values=_values(snapshot.graph, population),
        first_copies=first_copies(population).tolist(),
        changed=frozenset((row, vertex) for vertex in changed),
        exchange=Exchange.between(snapshot.population[row], mate, row, row),
        diversity=snapshot.problem.measure.of_mates(population),
        at_end=False,
    )


def trace_of(timeline: Timeline) -> Trace:
    head, origin = timeline.head, ""
    steps = [*timeline.history.curve, (head.iteration, head.diversity)]
    if forks := timeline.forks:
        origin = f"{forks[-1]['kind']}ed at {forks[-1]['iteration']:,}"
    if head.optimum.is_known:
        steps = [(iteration, head.optimum.deficit_of(value)) for iteration, value in steps]
    return Trace(timeline.config, tuple(steps), origin, head.optimum.is_known)


def take_snapshot(timeline: Timeline, narrator: Narrator, log_depth: int) -> Snapshot:
    history, position, head = timeline.history, timeline.position, timeline.head
    population, problem = timeline.population().copy(), timeline.problem
    log = narrator.lines(population, log_depth)
    population.flags.writeable = False
    changed: frozenset[Cell] = frozenset()
    exchange = None
    if position and (last := history[position - 1]).kind != Kind.GAP:
        places = last.cells[:, PLACE].tolist()
        changed = frozenset(divmod(place, timeline.graph.vertices) for place in places)
        exchange = None if last.kind == Kind.CLONES else _exchange(last, population)
    return Snapshot(
        graph=timeline.graph,
        config=timeline.config_at_cursor,
        population=population,
        contributions=problem.measure.standings(population).tolist(),
        problem=problem,
        values=_values(timeline.graph, population),
        first_copies=first_copies(population).tolist(),
        changed=changed,
        exchange=exchange,
        iteration=timeline.iteration,
        diversity=timeline.diversity,
        optimum=Optimum(head.optimum.value, head.optimum_is_exact),
        change=history.number_at(position),
        changes=history.number_at(history.length),
        status=head.status,
        at_end=timeline.at_end,
        live=timeline.live,
        trace=trace_of(timeline),
        log=log,
        forks=timeline.forks,
    )
