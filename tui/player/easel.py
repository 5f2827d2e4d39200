"""Drawing off the event loop. Of the requests for one pane, only the latest is worth making."""

import asyncio
from collections.abc import Callable, Hashable
from functools import partial
from time import thread_time
from typing import Any

from matchdiv.base.futures import Answer

from .background import in_background

Request = tuple[Callable[[], Any], Callable[[Any], object]]


class Easel:
    def __init__(self, failed: Callable[[Exception], object]) -> None:
        self._failed = failed
        self._waiting: dict[Hashable, Request] = {}
        self._busy: dict[Hashable, asyncio.Task[None]] = {}
        self._seconds = 0.0

    @property
    def is_idle(self) -> bool:
        return not self._busy

    def request(
        self, owner: Hashable, work: Callable[[], Answer], done: Callable[[Answer], object]
    ) -> None:
        self._waiting[owner] = work, done
        if owner not in self._busy:
            self._busy[owner] = asyncio.create_task(self._serve(owner))

    async def finished(self, patience: float) -> float:
        """Returns the processor time that was spent since the last call."""
        if self._busy:
            await asyncio.wait(self._busy.values(), timeout=patience)
        seconds, self._seconds = self._seconds, 0.0
        return seconds

    async def _serve(self, owner: Hashable) -> None:
        try:
            while request := self._waiting.pop(owner, None):
                request[1](await in_background(partial(self._timed, request[0])))
        except Exception as error:
            self._failed(error)
        finally:
            del self._busy[owner]

    def _timed(self, work: Callable[[], Answer]) -> Answer:
        began = thread_time()
        answer = work()
        self._seconds += thread_time() - began
        return answer
