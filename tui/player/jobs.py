"""Long work beside the open run: a sample of runs, and a study."""

import asyncio
import threading
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import monotonic

from matchdiv.graphs.graph import Graph
from matchdiv.model.config import Config
from matchdiv.optimum.bounds.known import Optimum
from matchdiv.running.samples import Sample, Summary, sample_runs, summarise
from matchdiv.studies.analysis import analyse
from matchdiv.studies.design import Study
from matchdiv.studies.store import Results, holds_study, open_store, own_files, read_results
from matchdiv.studies.sweep import sweep

from .background import Background, in_background

_ANALYSIS_SECONDS = 0.5


class SampleJob:
    """Runs of one setup under further seeds, for the charts. It calls ``news`` after each."""

    def __init__(
        self,
        config: Config,
        graph: Graph,
        optimum: Optimum,
        news: Callable[[], object],
        background: Background,
    ) -> None:
        self.key = (config, graph, optimum.value)
        self.latest: tuple[Sample, Summary | None] = (Sample(config), None)
        self.failed, self._news = False, news
        self._cancelled = threading.Event()
        sampling = in_background(partial(self._sample, config, graph, optimum))
        # The pane puts "stopped by" before the message.
        background.start("a run that", sampling, self._note_problem)

    def _sample(self, config: Config, graph: Graph, optimum: Optimum) -> None:
        for sample in sample_runs(config, graph, optimum, self._cancelled.is_set):
            self.latest = sample, summarise(sample.runtimes) if sample.runtimes else None
            self._news()

    def _note_problem(self, message: str) -> None:
        self.failed = True
        self.latest = replace(self.latest[0], problem=message), self.latest[1]
        self._news()

    def cancel(self) -> None:
        self._cancelled.set()


class StudyJob:
    """A study, its folder and its findings so far. Creating one reads the folder."""

    def __init__(self, study: Study, folder: Path, background: Background) -> None:
        self.study, self.folder, self._background = study, folder, background
        self.findings = analyse(Results(study, []))
        self.problem = ""
        self._cancelled = threading.Event()
        self._sweeping: asyncio.Task[None] | None = None
        self._reread()

    @property
    def running(self) -> bool:
        return bool(self._sweeping and not self._sweeping.done())

    @property
    def finished(self) -> bool:
        return len(self.findings.results.rows) >= self.study.runs

    @property
    def files(self) -> list[Path]:
        return [*own_files(self.folder), *self.study.files]

    async def follow(self) -> None:
        """Take in new results from the folder, where another process may be sweeping."""
        with self._background.reporting("Reading the results", self._note_problem):
            await in_background(self._reread)

    def _reread(self) -> None:
        results = read_results(self.folder) if holds_study(self.folder) else None
        is_ours = results and results.study.points == self.study.points
        if results and is_ours and len(results.rows) != len(self.findings.results.rows):
            self.findings = analyse(results)

    def start(self) -> None:
        self.problem = ""
        self._cancelled.clear()
        self._sweeping = self._background.start(
            "The study", in_background(self._sweep), self._note_problem
        )

    def cancel(self) -> None:
        self._cancelled.set()

    async def stop(self) -> None:
        """Cancel the sweep, and wait until it has let go of its folder."""
        self.cancel()
        if self._sweeping:
            await asyncio.wait([self._sweeping])

    def _note_problem(self, message: str) -> None:
        if message != self.problem:
            self._background.complain(message)  # the study's screen may be closed
        self.problem = message

    def _sweep(self) -> None:
        with open_store(self.folder, self.study) as store:
            due = 0.0
            for _ in sweep(self.study, store, None, self._cancelled.is_set):
                if monotonic() > due:
                    self.findings = analyse(Results(self.study, list(store.rows)), bootstrap=False)
                    due = monotonic() + _ANALYSIS_SECONDS
            self.findings = analyse(Results(self.study, store.rows))
