"""Work off the event loop."""

import asyncio
from collections.abc import Callable

from matchdiv.base.futures import Answer, on_a_thread


def in_background(work: Callable[[], Answer]) -> asyncio.Future[Answer]:
    return asyncio.wrap_future(on_a_thread(work))
