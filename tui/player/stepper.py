"""The async stepper: a thread plays bounded chunks, and the event loop takes frames when it can.

The engine never waits for the screen. Frames that the screen has no time for are never made.
"""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from math import inf
from queue import Empty, SimpleQueue
from time import monotonic, thread_time
from typing import TYPE_CHECKING

from matchdiv.base.futures import Answer, settle

from .background import Background, call_for_asyncio, in_background
from .snapshot import Frame

if TYPE_CHECKING:
    from .open_runs import OpenRuns, Player

Goal = Callable[["Player"], bool]  # plays one chunk, and returns whether the goal is reached

SPEEDS = (1, 2, 4, 10, 30, 100, 300, 1_000, 3_000, 10_000, inf)  # changes a second
_FLAT_OUT_STRIDE = 50_000
_SHORTEST_NAP = 0.02
_READABLE_SPEED = 30


class Stepper:
    def __init__(self, background: Background) -> None:
        self._background = background
        self.runs: OpenRuns | None = None
        self.playing = False
        self.backwards = False
        self.speed: float = SPEEDS[2]
        self.held = False  # nothing is played while the engine is being loaded
        self.version = 0  # grows whenever there is something new to show or to save
        self.frame_cost = 0.0  # the engine's time that the last frame took
        self._goals: list[Goal] = []
        self._credit, self._credited_at = 0.0, 0.0
        self._jobs: SimpleQueue[Callable[[], object] | None] = SimpleQueue()
        self._news = asyncio.Event()
        self._announced = False
        self._needs_repair = False

    @property
    def searching(self) -> bool:
        return bool(self._goals)

    @property
    def fleeting(self) -> bool:
        """Whether the run is playing too fast for anyone to read along."""
        return self.playing and self.speed > _READABLE_SPEED

    # The methods below are called on the event loop.

    def start(self) -> None:
        self._loop = asyncio.get_running_loop()
        self._background.start("Playing", in_background(self._work))

    def stop(self) -> None:
        self._jobs.put(None)

    def submit(self, job: Callable[[], Answer]) -> Future[Answer]:
        """Run a job between two chunks."""
        future: Future[Answer] = Future()
        self._jobs.put(lambda: settle(future, job))
        return future

    async def ask(self, job: Callable[[OpenRuns], Answer]) -> Answer:
        def with_runs() -> Answer:
            assert self.runs
            return job(self.runs)

        return await asyncio.wrap_future(self.submit(lambda: call_for_asyncio(with_runs)))

    def command(self, job: Callable[[], object]) -> None:
        """Run a job between two chunks, and then ask for a new frame."""
        self._jobs.put(job)
        self.touch()

    def touch(self) -> None:
        """Ask for a new frame."""
        self._jobs.put(self._announce)

    def play(self, backwards: bool = False) -> None:
        def begin() -> None:
            self._goals.clear()
            self._credit, self._credited_at = 0.0, monotonic()

        self.command(begin)
        self.playing, self.backwards = True, backwards

    def pause(self) -> None:
        self.playing = False
        self.command(self._goals.clear)

    def pursue(self, goal: Goal) -> None:
        """Pause, and queue a goal to work towards after any earlier goals."""
        self.playing = False
        self.command(lambda: self._goals.append(goal))

    def move(self, move: Callable[[Player], object]) -> None:
        """Pause, and move the cursor at once."""
        self.pause()
        self.command(lambda: move(self.runs.player) if self.runs else None)

    async def news(self) -> None:
        await self._news.wait()

    async def frame(self) -> Frame:
        self._news.clear()
        return await self.ask(self._frame)

    # The methods below run on the stepper's own thread.

    def _frame(self, runs: OpenRuns) -> Frame:
        self._announced, began = False, thread_time()
        frame = runs.frame(self.fleeting)
        self.frame_cost = thread_time() - began
        return frame

    def _announce(self) -> None:
        self.version += 1
        if self.runs and not self._announced:
            self._announced = True
            with suppress(RuntimeError):  # the loop has closed
                self._loop.call_soon_threadsafe(self._news.set)

    def _work(self) -> None:
        while True:
            with self._background.reporting("Playing", self._halt):
                try:
                    job = self._jobs.get(timeout=self._nap())
                except Empty:
                    job = self._chunk
                if job is None:
                    return
                job()

    def _halt(self, message: str) -> None:
        """Pause after a failure, which would otherwise recur with every chunk."""
        self.playing = False
        self._goals.clear()
        self._needs_repair = True
        with suppress(Exception):  # the next chunk tries again, and reports a failure
            self._repair()
        self._announce()
        self._background.complain(message)

    def _repair(self) -> None:
        if self.runs and self._needs_repair:
            self.runs.repair()
        self._needs_repair = False

    def _nap(self) -> float | None:
        if not self.runs or self.held or not (self._goals or self.playing):
            return None
        if self._goals or self.speed == inf or self._credit >= 1:
            return 0
        due = self._credited_at + max((1 - self._credit) / self.speed, _SHORTEST_NAP)
        return max(0, due - monotonic())

    def _chunk(self) -> None:
        assert self.runs
        self._repair()
        player = self.runs.player
        if self._goals:
            if self._goals[0](player) or player.at_end:
                del self._goals[0]
        elif self.playing:
            due = self._due()
            if self.backwards:
                player.back(due)
            self._credit -= due if self.backwards or not due else player.forward(due)
            if player.at_start if self.backwards else player.at_end:
                self.playing = False
        self._announce()

    def _due(self) -> int:
        now = monotonic()
        elapsed, self._credited_at = now - self._credited_at, now
        if self.speed == inf:
            self._credit = _FLAT_OUT_STRIDE
        else:  # the credit is capped, so that a delay is not followed by a burst of changes
            self._credit = min(max(self._credit, 0) + elapsed * self.speed, max(1, self.speed / 10))
        return int(self._credit)
