"""Reassigning a member's cells by hand, with the consequences in view before it is committed."""

from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from matchdiv.base.errors import InputError, nearest
from matchdiv.base.text import amount
from matchdiv.base.types import Ints
from matchdiv.model.matrix import is_path
from matchdiv.playback.member_edit import MemberEdit

from ..drawing.lines import Line, piece
from ..panes.bars import KeyBar
from ..panes.base import Note
from ..panes.matrix import MatrixPane
from ..player.capture import with_member
from ..player.snapshot import Cell, Snapshot
from ..wording import number, signed
from .dialogs import Modal, Prompt
from .lesson_bar import LessonBar


class EditScreen(Modal[tuple[int, Ints]]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "column(-1)"),
        Binding("right", "column(1)"),
        Binding("up", "partner(-1)"),
        Binding("down,space", "partner(1)"),
        Binding("slash", "type_partner"),
        Binding("u", "undo"),
        Binding("enter", "commit"),
    ]

    def __init__(self, snapshot: Snapshot, cursor: Cell) -> None:
        super().__init__()
        self._now, (self._row, self._column) = snapshot, cursor
        self._edit = MemberEdit(snapshot.problem, snapshot.population, self._row)
        self.matrix, self.verdict = (
            MatrixPane(title=f"Reassign x{self._row + 1}"),
            Note(id="verdict"),
        )
        self.matrix.can_focus = False

    def body(self) -> ComposeResult:
        yield self.matrix
        yield self.verdict
        yield LessonBar(takes_keys=False)
        choose = ["↑↓ flip the edge"] if is_path(self._now.graph) else ["↑↓ partner", "/ type one"]
        yield KeyBar("←→ column", *choose, "u undo", "enter commit", "esc cancel")

    def on_mount(self) -> None:
        self.matrix.show(self._now)
        self.call_after_refresh(self._update)

    def on_matrix_pane_pointed(self) -> None:
        if self.matrix.cursor and self.matrix.cursor != (self._row, self._column):
            self._column = self.matrix.cursor[1]
            self._update()

    @property
    def _vertex(self) -> int:
        return self.matrix.cells.vertex(self._column)

    def _update(self) -> None:
        edit = self._edit
        after = with_member(self._now, self._row, edit.mate())
        self.matrix.colliding = {(self._row, vertex) for vertex in edit.colliding()}
        self.matrix.show(after if edit.is_maximum else replace(after, contributions=[]))
        self.matrix.point_at((self._row, self._column))
        self.verdict.show(self._verdict())

    def _verdict(self) -> list[Line]:
        edit, colours = self._edit, self.verdict.palette
        gain = edit.diversity - self._now.diversity
        if not edit.is_maximum:
            cause = "cells marked ! share a vertex" if edit.collisions else "it is too small"
            outcome = piece(f"No maximum matching: {cause}.", colours.changed)
        elif not edit.is_admitted:
            outcome = piece("A maximum matching, but it misses the threshold.", colours.changed)
        else:
            outcome = piece(
                "A maximum matching: enter commits it, and u undoes that later.", colours.good
            )
        symbol = self._now.problem.measure.wording.symbol
        facts = {
            "f(x)": f"{edit.fitness} of {self._now.graph.matching_size}".replace("-", "−"),
            "col(x)": str(edit.collisions),
            symbol: f"{number(self._now.diversity)} → {number(edit.diversity)} ({signed(gain)})",
        }
        if (values := self._now.graph.values) and (budget := self._now.problem.budget) is not None:
            value, threshold = (amount(values.number(cost)) for cost in (edit.cost, budget))
            facts[values.kind] = f"{value}, with the threshold at {threshold}"
        return [
            *([piece(f"{k:<8}", colours.muted), piece(v)] for k, v in facts.items()),
            [],
            [outcome],
        ]

    def action_column(self, step: int) -> None:
        self._column = max(0, min(self._column + step, self.matrix.cells.count - 1))
        self._update()

    def action_partner(self, step: int) -> None:
        if is_path(self._now.graph):
            self._edit.flip((self._column, self._column + 1))
        else:
            self._edit.turn(self._vertex, step)
        self._update()

    def action_type_partner(self) -> None:
        graph, vertex = self._now.graph, self._vertex
        partners = {graph.name(w): w for w in graph.neighbours(vertex)}

        def parse(text: str) -> int:
            if text.strip() not in partners:
                hint = nearest(text, partners)[:200]
                raise InputError(f"{graph.name(vertex)} has no neighbour {text!r}: {hint}")
            return partners[text.strip()]

        def assign(partner: int | None) -> None:
            if partner is not None:
                self._edit.assign(vertex, partner)
                self._update()

        if not is_path(graph):
            self.app.push_screen(Prompt(f"Partner of {graph.name(vertex)}", "", "", parse), assign)

    def action_undo(self) -> None:
        self._edit.undo()
        self._update()

    def action_commit(self) -> None:
        if self._edit.is_admitted:
            self.answer((self._row, self._edit.mate()) if self._edit.differs else None)
        else:
            self.app.bell()
