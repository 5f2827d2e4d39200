"""A study's tables, plots and verdicts."""

from collections import defaultdict
from itertools import combinations
from math import floor
from pathlib import Path
from statistics import median

from rich.console import Console

from matchdiv.base.errors import InputError
from matchdiv.base.files import guard_output, is_stream, same_file
from matchdiv.base.text import counted
from matchdiv.model.config import Config
from matchdiv.studies import exports
from matchdiv.studies.analysis import Findings, PointResult, analyse, variant
from matchdiv.studies.charts import NO_TRACES, budget_panels, growth_panels, lacks_traces
from matchdiv.studies.comparisons import LEVEL, Comparison, compare
from matchdiv.studies.figures import export_figure
from matchdiv.studies.ioh import export_ioh
from matchdiv.studies.store import own_files, read_results

from ..terminal.glyphs import shown
from ..wording import number, rounded, setting
from .output import say, say_json, tell, tell_written
from .tables import console, print_chart, table

_MOST_LISTED = 30  # comparisons
_WRITERS = {"csv": exports.export_runs, "latex": exports.export_latex, "figure": export_figure}


def print_report(folder: Path, as_json: bool, outputs: dict[str, Path | None]) -> None:
    results = read_results(folder)
    findings = analyse(results)
    if len(results.rows) < results.study.runs:
        stored = f"{len(results.rows):,} of {results.study.runs:,} runs are stored"
        if results.damaged:
            stored += f" ({counted(results.damaged, 'damaged line')} passed over)"
        tell(f"The study is unfinished: {stored}.")
    if lacks_traces(findings):
        tell(NO_TRACES)
    _export(findings, folder, {kind: path for kind, path in outputs.items() if path})
    if as_json:
        say_json(exports.as_data(findings, compare(findings.points)))
    elif not any(outputs.values()):
        printer = console()
        printer.print(shown(results.study.title), style="bold")
        _print_points(printer, findings)
        _print_plots(printer, findings)
        _print_comparisons(printer, compare(findings.points))
        _print_fits(printer, findings)


def _export(findings: Findings, folder: Path, outputs: dict[str, Path]) -> None:
    inputs = [*own_files(folder), *findings.results.study.files]
    for (kind, path), (other_kind, other) in combinations(outputs.items(), 2):
        if same_file(path, other) and not is_stream(path):
            raise InputError(f"--{kind} and --{other_kind} would both write {path}")
    ioh = outputs.pop("ioh", None)
    replacing = {kind: guard_output(path, inputs) for kind, path in outputs.items()}
    if ioh:
        replaced = export_ioh(ioh, findings, inputs)
        remark = f", replacing {counted(replaced, 'file')} in it" if replaced else ""
        tell(f"Wrote {ioh}{remark}")
    for kind, path in outputs.items():
        _WRITERS[kind](path, findings)
        tell_written(path, replacing[kind])


def _heading(printer: Console, text: str) -> None:
    printer.print("\n" + shown(text), style="bold underline")


def _print_points(printer: Console, findings: Findings) -> None:
    study = findings.results.study
    for grid in study.grids:
        if grid.name != study.title:
            _heading(printer, grid.name)
        points = [findings.points[entry.point] for entry in grid.entries]
        over = sum(point.over_budget for point in points)
        has_runtimes = any(point.summary for point in points)
        heads = ["instance", "algorithm", ">μ", ">at optimum"]
        heads += [">mean iterations", ">sd", ">95% interval"] if has_runtimes else []
        heads += [">median diversity", ">of optimum"] if over else []
        listing = table(*heads)
        for point in sorted(points, key=lambda point: point.config.algorithm):
            config, runs = point.config, f"{len(point.runtimes)}/{len(point.rows)}"
            cells = [point.point.label + variant(config), config.algorithm, str(config.mu)]
            cells.append(runs if all(row.optimum is not None for row in point.rows) else "unknown")
            cells += _runtime_cells(point) if has_runtimes else []
            cells += _final_cells(point) if over else []
            listing.add_row(*map(shown, cells))
        printer.print(listing)
        if any(point.summary and point.over_budget for point in points):
            say(f"* {counted(over, 'run')} hit a budget. These means are of the others alone,")
            say("  so they are too low, and the fits and their plots leave them out.")


def _runtime_cells(point: PointResult) -> list[str]:
    mean, sd, interval = point.summary or (None, None, None)
    return [
        "–" if mean is None else rounded(mean) + ("*" if point.over_budget else ""),
        "–" if sd is None else rounded(sd),
        " to ".join(map(rounded, interval)) if interval else "–",
    ]


def _final_cells(point: PointResult) -> list[str]:
    share = point.share_of_optimum
    return [
        number(median(row.diversity for row in point.rows)) if point.rows else "–",
        "–" if share is None else f"{floor(1000 * share) / 10}%",
    ]


def _print_plots(printer: Console, findings: Findings) -> None:
    for chart, _ in growth_panels(findings) + budget_panels(findings):
        _heading(printer, chart.title)
        print_chart(printer, chart, 100, 19)


def _print_comparisons(printer: Console, comparisons: list[Comparison]) -> None:
    if not comparisons:
        return
    _heading(printer, "Compared by final diversity, then by iterations (Mann–Whitney test)")
    is_pooled = len(comparisons) > _MOST_LISTED
    alike: dict[tuple[str, ...], list[Comparison]] = defaultdict(list)
    for test in comparisons:
        first, second = (setting(point.config, test.setting) for point in test[1:3])
        if test.p_value is None:
            outcome = "not tested: a time limit hides the ranks"
        elif test.better:
            outcome = f"{setting(test.better.config, test.setting)} is better"
        else:
            outcome = "no clear difference"
        where = () if is_pooled else (_where(test),)
        alike[*where, f"{first} against {second}", outcome].append(test)
    listing = table(
        *(["pair", "outcome", ">tests"] if is_pooled else ["on", "pair", "outcome"]),
        ">effect",
        ">p",
        ">Holm's p",
    )
    for key, tests in sorted(alike.items(), key=lambda item: item[0]):
        count = [str(len(tests))] if is_pooled else []
        listing.add_row(*map(shown, (*key, *count, *_figures(tests))))
    printer.print(listing)
    say("Effect: the share of pairs of runs that the first wins (Vargha and Delaney's A).")
    say(f"Better: Holm's p is below {LEVEL}.")
    if is_pooled:
        say("Tests with one outcome share a line, which has their largest p. --json lists each.")


def _where(test: Comparison) -> str:
    """Name what the two points of a test have in common."""
    config = test.first.config
    shared = config.updated({test.setting: getattr(Config(), test.setting)})
    algorithm = "" if test.setting == "algorithm" else f", {config.algorithm}"
    return f"{test.first.point.label}, μ {config.mu}{algorithm}{variant(shared)}"


def _figures(tests: list[Comparison]) -> list[str]:
    """Write the range of the tests' effects, their largest p, and their largest corrected p."""
    effects = sorted(f"{test.effect_size:.2f}" for test in tests if test.effect_size is not None)
    if not effects:
        return []
    largest = max(test.p_value or 0 for test in tests), max(test.p_holm or 0 for test in tests)
    return [" to ".join(dict.fromkeys((effects[0], effects[-1]))), *map(rounded, largest)]


def _print_fits(printer: Console, findings: Findings) -> None:
    if findings.series:
        _heading(printer, "Growth of the mean: fitted exponent [95% bootstrap interval]")
    for series in findings.series:
        claims = [f"estimate {series.estimate:g}"] if series.estimate else []
        if series.claim:
            claims.append(f"bound {series.bound:g}, from {series.claim.bound}")
        paper = f"; the paper: {', '.join(claims)}" if claims else ""
        left_out = f" ({counted(series.left_out, 'point')} left out)" if series.left_out else ""
        printer.print(shown(f"{series.algorithm} on {series.label}{left_out}"), style="bold")
        say(f"  in {series.axis}: {exports.fit_text(series)}{paper}")
        say(f"  {series.verdict}")
