"""The alternatives that ``solve`` finds in the lab, and the steps that can be undone."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from matchdiv.base.errors import InputError
from matchdiv.model.config import Config

from .background import Background, in_background
from .opening import for_a_run

if TYPE_CHECKING:
    from matchdiv.graphs.graph import Graph

    from .solving import Attempt

_UNDO_STEPS = 100
_KEPT_WORKSHEETS = 10


def _attempt(config: Config, graph: Graph | None) -> Attempt:
    from .solving import Attempt

    return Attempt(config, graph)


@dataclass(eq=False)
class Worksheet:
    """One setup's alternatives with their pins, bans and nudges, which outlast the screen."""

    title: str
    config: Config  # the setup after the latest step
    intro: tuple[str, str] | None
    steps: list[Attempt] = field(default_factory=list)  # empty if it comes from a saved lab
    is_of_run: bool = False  # it was opened from a run, which can open it again

    @property
    def holds_work(self) -> bool:
        return not self.is_of_run or len(self.steps) > 1

    def belongs_to(self, config: Config, graph: Graph) -> bool:
        """Tell whether this was opened from that run, or that run was started from this."""
        if not self.steps:
            return False
        if (self.steps[0].config, self.steps[0].graph) == (config, graph):
            return True
        return self.holds_work and for_a_run(self.config) == for_a_run(config)


class Alternatives:
    def __init__(self, changed: Callable[[], object], background: Background) -> None:
        self.shown: Attempt | None = None  # None while the lab shows a run
        self.worksheets: list[Worksheet] = []  # the one that was shown last comes last
        self._changed, self._background = changed, background
        self._in_order = asyncio.Lock()

    @property
    def is_changing(self) -> bool:
        return self._in_order.locked()

    @property
    def files(self) -> list[Path]:
        return [path for worksheet in self.worksheets for path in worksheet.config.files]

    async def open(
        self, config: Config, graph: Graph | None = None, intro: tuple[str, str] | None = None
    ) -> None:
        """Solve the setup on a new worksheet. ``graph`` is that of the open run, if it is one."""
        attempt = await in_background(lambda: _attempt(config, graph))
        self.worksheets = [w for w in self.worksheets if w.holds_work and w.config != config]
        self._show(Worksheet(attempt.graph.title, config, intro, [attempt], graph is not None))

    async def reopen(self, worksheet: Worksheet) -> None:
        if not worksheet.steps:
            worksheet.steps = [await in_background(lambda: _attempt(worksheet.config, None))]
        self._show(worksheet)

    async def change(self, settings: Callable[[Attempt], dict[str, Any]]) -> None:
        async with self._in_order:
            if last := self.shown:
                worksheet, config = self.worksheets[-1], last.config.updated(settings(last))
                worksheet.steps.append(await in_background(lambda: _attempt(config, last.graph)))
                worksheet.steps[-1].take_over(last)
                worksheet.config = config
                del worksheet.steps[1:-_UNDO_STEPS]
                if self.shown is last:
                    self._show(worksheet)

    async def undo(self) -> None:
        async with self._in_order:
            worksheet = self.worksheets[-1]
            if len(worksheet.steps) < 2:
                raise InputError("there is no pin, ban or nudge to undo")
            worksheet.steps.pop()
            worksheet.config = worksheet.steps[-1].config
            self._show(worksheet)

    def _show(self, worksheet: Worksheet) -> None:
        if self.shown:
            self.shown.stop()
        others = [other for other in self.worksheets if other is not worksheet]
        self.worksheets = [*others, worksheet][-_KEPT_WORKSHEETS:]
        self.shown = worksheet.steps[-1]
        self.shown.start(self._background)
        self._changed()

    def close(self) -> None:
        if self.shown:
            self.shown.stop()
            self.shown = None
            if self.worksheets[-1].holds_work:
                self._background.warn("A brings back the alternatives, with their pins and bans.")
            self._changed()

    def as_data(self) -> list[dict[str, Any]]:
        """Return the worksheets that hold work as plain data, which ``restore`` reads."""
        return [
            {"title": w.title, "config": w.config.anchored(Path.cwd()).settings(), "intro": w.intro}
            for w in self.worksheets
            if w.holds_work
        ]

    def restore(self, data: list[dict[str, Any]]) -> None:
        for saved in reversed(data):
            config = Config().updated(saved["config"])
            intro = tuple(saved["intro"]) if saved["intro"] else None
            if all(worksheet.config != config for worksheet in self.worksheets):
                self.worksheets.insert(0, Worksheet(saved["title"], config, intro))
