"""The output of ``matchdiv run``: each run as it finishes, and then a summary."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import inf
from pathlib import Path
from typing import Any, NamedTuple

from matchdiv.base.text import amount, counted
from matchdiv.base.types import Ints
from matchdiv.graphs.graph import Graph
from matchdiv.model.config import Config
from matchdiv.model.measured import measured
from matchdiv.model.problem import Problem
from matchdiv.model.theory import theory_of
from matchdiv.optimum.bounds.known import Optimum, known_optimum
from matchdiv.playback.timeline import Timeline
from matchdiv.reading.load import graph_for
from matchdiv.records.replays import RECORD_CAPACITY, write_replay
from matchdiv.running.driver import Driver, Progress
from matchdiv.running.runs import Result, result_of
from matchdiv.running.samples import summarise
from matchdiv.solving.find import find_optimum

from ..wording import ENDINGS, duration, headline, of_optimum, roughly, rounded
from .output import announce, nothing_to_lose, say, say_json, say_members, tell
from .progress import StatusLine, bar
from .stalls import Diagnoses

Record = dict[str, Any]
_LISTED_RUNS = 30


class Request(NamedTuple):
    runs: int
    jobs: int
    record: Path | None
    as_json: bool
    population: bool


def print_runs(configs: list[Config], request: Request) -> None:
    for config in configs:
        with StatusLine(quiet_in_logs=request.as_json) as status:
            _run_setup(config, request, status)


def _prepare(config: Config, status: StatusLine) -> tuple[Graph, Optimum]:
    status.mention("loading the graph…")
    graph = graph_for(config)
    config.check_runnable(graph.capacities is not None)
    config.check_against(graph.vertices, graph.edges)
    problem = Problem.of(graph, config)
    if not known_optimum(problem):
        status.mention("finding the optimum…")
    optimum = find_optimum(problem, config.time_limit)
    status.clear()
    return graph, optimum


def _run_setup(config: Config, request: Request, status: StatusLine) -> None:
    with nothing_to_lose():
        graph, optimum = _prepare(config, status)
    if not request.as_json:
        show = announce if request.record else say
        show(" · ".join(part for part in headline(config, graph.title) if part[:5] != "seed "))
        for note in graph.notes:
            show(f"  note: {note}")
    if not optimum.is_known and config.max_iterations is None:
        limit = f"the time limit of {config.time_limit:g} s; --max-iterations sets a budget"
        tell(f"No optimum is known for {config.measure!r}, so a run ends at {limit}.")
    finished: list[Record] = []

    def report(record: Record) -> None:
        if request.as_json or request.population or request.runs <= _LISTED_RUNS:
            status.clear()
            (say_json if request.as_json else _say_run)(record)
        finished.append({key: record[key] for key in ("iterations", "status", "seconds")})

    try:
        if min(request.jobs, request.runs) > 1:
            _run_on_workers(config, graph, optimum, request, status, report)
        else:
            for record in _run_here(config, graph, optimum, request, status):
                report(record)
    except KeyboardInterrupt:
        status.clear()
        tell(f"Interrupted after {len(finished):,} of {counted(request.runs, 'run')}.")
        raise
    finally:
        status.clear()
        if finished and not request.as_json:
            _say_summary(config, finished, brief=len(finished) < request.runs)


def _run_here(
    config: Config, graph: Graph, optimum: Optimum, request: Request, status: StatusLine
) -> Iterator[Record]:
    diagnoses = Diagnoses(status)
    if request.record:
        result = _run_recorded(config, graph, optimum, request.record, diagnoses)
        yield result.record(request.population)
        return
    for index in range(request.runs):
        driver = Driver(replace(config, seed=config.seed + index), graph, optimum)
        prefix = f"run {index + 1:,} of {request.runs:,}  " if request.runs > 1 else ""
        _play(driver, diagnoses, prefix)
        yield result_of(driver).record(request.population)


def _play(driver: Driver, diagnoses: Diagnoses, prefix: str = "") -> None:
    status = diagnoses.status
    for _ in diagnoses.watched(driver):
        if status.due:
            iteration, diversity, optimum, *_ = driver.progress
            reached = of_optimum(diversity, *optimum, driver.config.measure)
            share = (
                f"{bar(diversity / optimum.value)}  "
                if 0 <= diversity < optimum.value < inf
                else ""
            )
            status.show(f"{prefix}{share}{reached}  iteration {iteration:,}")


def _run_recorded(
    config: Config, graph: Graph, optimum: Optimum, path: Path, diagnoses: Diagnoses
) -> Result:
    timeline = Timeline.begin(config, graph, optimum, RECORD_CAPACITY)
    assert isinstance(timeline.source, Driver)
    _play(timeline.source, diagnoses)
    status = diagnoses.status
    status.mention(f"writing {path}…")
    write_replay(path, timeline)
    if timeline.history.folded:
        status.clear()
        tell(
            f"The run is too long to keep whole: {timeline.history.folded:,} changes are left out."
        )
    return timeline.result()


def _run_of_seed(
    config: Config, optimum: Optimum, population: bool, seed: int
) -> tuple[Record, tuple[Ints, Progress] | None]:
    """Play one run on a worker, which is given the optimum so that it need not search for it.

    Return the record and, if the run missed the optimum, its last population and progress.
    """
    driver = Driver(replace(config, seed=seed), graph_for(config), optimum)
    for _ in Diagnoses(StatusLine(), stall=seed == config.seed, budget=False).watched(driver):
        pass
    end = None if driver.status == "optimal" else (driver.engine.population(), driver.progress)
    return result_of(driver).record(population), end


def _run_on_workers(
    config: Config,
    graph: Graph,
    optimum: Optimum,
    request: Request,
    status: StatusLine,
    report: Callable[[Record], None],
) -> None:
    from matchdiv.running.workers import in_batches, local_workers

    work = partial(_run_of_seed, config, optimum, request.population)
    seeds, following = range(config.seed, config.seed + request.runs), config.seed
    waiting: dict[int, Record] = {}
    diagnoses = Diagnoses(status)
    try:
        with local_workers(min(request.jobs, request.runs)) as workers:
            for batch in in_batches(workers, work, iter(seeds), request.runs):
                waiting.update((seed, record) for seed, (record, _) in batch)
                for seed, (_, end) in batch:
                    if end:
                        diagnoses.at_budget(graph, replace(config, seed=seed), *end)
                while following in waiting:
                    following += 1
                    report(waiting.pop(following - 1))
                if status.due:
                    done = following - config.seed + len(waiting)
                    status.show(f"{bar(done / request.runs)}  {done:,} of {request.runs:,} runs")
    finally:
        for seed in sorted(waiting):
            report(waiting[seed])


def _say_run(record: Record) -> None:
    reached = of_optimum(
        record["diversity"], record["optimum"], record["optimum_is_exact"], record["measure"]
    )
    say(
        f"seed {record['seed']}: {counted(record['iterations'], 'iteration')}, {reached}, "
        f"{ENDINGS[record['status']]} in {duration(record['seconds'])}"
    )
    if "values" in record:
        best, threshold = (amount(record[key]) for key in ("best_value", "threshold"))
        values = "; ".join(map(amount, record["values"]))
        say(f"  values {values} (the best is {best}, and the threshold {threshold})")
    say_members(record.get("population", ()))


def _say_summary(config: Config, records: list[Record], brief: bool) -> None:
    """Print the statistics. ``brief`` skips the interval, whose import would delay Ctrl-C."""
    runtimes = [record["iterations"] for record in records if record["status"] == "optimal"]
    if len(records) > 1:
        seconds = duration(sum(record["seconds"] for record in records))
        say(f"{len(runtimes):,} of {len(records):,} runs reached the optimum; {seconds} in all")
    if len(runtimes) > 1:
        line = f"mean {rounded(sum(runtimes) / len(runtimes))} iterations"
        if not brief:
            _, sd, interval = summarise(runtimes)
            assert sd is not None and interval
            line += (
                f", 95% interval {rounded(interval[0])} to {rounded(interval[1])}, sd {rounded(sd)}"
            )
        if len(runtimes) < len(records):
            line += " (of those runs alone, so too low)"
        say(line)
    theory = theory_of(config)
    if theory.claim and theory.estimate and config.start == "paper":
        caveat = f"; its theorem {', '.join(theory.failures)}" if theory.failures else ""
        estimate = f"{theory.claim.estimate} ≈ {rounded(theory.estimate)}"
        ours = measured(config)
        caveat += f"; our runs give about {roughly(ours.mean)}" if ours and ours.mean else ""
        say(f"the paper estimates {estimate} ({theory.regime}){caveat}")
