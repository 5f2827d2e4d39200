"""Saving the lab now and then, and at once when its terminal goes away."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import Future
from time import monotonic
from typing import TYPE_CHECKING, Any

from .background import Background, in_background
from .stepper import Stepper

if TYPE_CHECKING:
    from matchdiv.records.save_slots import Slot

_SAVE_SECONDS = 3.0
_SHARE_OF_TIME = 0.02  # the most time to spend on saving, so large labs are saved less often
_CAPTURE_SECONDS = 1.0


class Autosave:
    def __init__(
        self, stepper: Stepper, extras: Callable[[], dict[str, Any]], background: Background
    ) -> None:
        self.problem: str | None = None  # why the last save failed
        self._stepper, self._extras, self._background = stepper, extras, background
        self._slot: Slot | None = None
        self._saved_version = 0
        self._writing = threading.Lock()
        self._closed = threading.Event()

    def start(self) -> None:
        self._background.start("Saving", in_background(self._save_now_and_then))

    def close(self) -> None:
        self._closed.set()
        self._save()
        if self._slot:
            self._slot.release()

    def _save_now_and_then(self) -> None:
        pause = 1.0
        while not self._closed.wait(pause):
            began, problem = monotonic(), self.problem
            self._save()
            pause = max(_SAVE_SECONDS, (monotonic() - began) / _SHARE_OF_TIME)
            if self.problem and not problem:
                self._background.warn(self.problem)

    def _save(self) -> None:
        with self._writing, self._background.reporting("saving", self._note_problem):
            stepper = self._stepper
            has_work = stepper.runs or "solving" in self._extras()
            if not has_work or stepper.version == self._saved_version:
                return
            from matchdiv.records.save_slots import Slot
            from matchdiv.records.saved_labs import capture, write_save

            def captured() -> tuple[int, dict[str, Any]]:
                runs = stepper.runs
                extras = self._extras() | {"earlier": runs.earlier_as_data() if runs else []}
                versions = [trace.config.format_version for trace in runs.earlier] if runs else []
                version = max(versions, default=1)
                timelines, set_aside = (runs.timelines, runs.set_aside) if runs else ([], [])
                return stepper.version, capture(timelines, extras, version, set_aside)

            pending: Future[tuple[int, dict[str, Any]]] = stepper.submit(captured)
            try:
                version, arrays = pending.result(_CAPTURE_SECONDS)
            except TimeoutError:  # the stepper is busy, so the last save stands
                pending.cancel()
                return
            self._slot = self._slot or Slot()
            self._slot.claim()
            write_save(self._slot.path, arrays)
            self._saved_version, self.problem = version, None

    def _note_problem(self, cause: str) -> None:
        self.problem = f"This lab cannot be resumed: {cause}"
