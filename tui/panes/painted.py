"""Panes whose lines take long enough to make that the easel makes them."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from ..drawing.lines import Line
from ..player.easel import Easel
from .base import Pane


class Painting(NamedTuple):
    lines: list[Line]
    title: str = ""
    subtitle: str = ""


class PaintedPane(Pane):
    """The last painting stays until the next is there."""

    def __init__(self, easel: Easel, title: str = "") -> None:
        super().__init__()
        self._easel = easel
        self._painting = Painting([], title)
        self._subject: Hashable = None

    def commission(self, width: int, height: int) -> tuple[Hashable, Callable[[], Painting]] | None:
        """What is to be shown, and the work that paints it. That work must not touch the pane."""
        raise NotImplementedError

    def draw(self, width: int, height: int) -> list[Line]:
        if self.display and (commission := self.commission(width, height)):
            subject = (commission[0], width, height, self.app.theme)
            if subject != self._subject:
                self._subject = subject
                self._easel.request(self, commission[1], self._hang)
        self.set_titles(self._painting.title, self._painting.subtitle)
        return self._painting.lines[:height]

    def _hang(self, painting: Painting) -> None:
        self._painting = painting
        if self.is_attached:
            self.redraw()
