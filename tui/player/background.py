"""Work off the event loop."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

Answer = TypeVar("Answer")


def in_background(work: Callable[[], Answer]) -> asyncio.Future[Answer]:
    """On a daemon thread, so that quitting never waits for it."""
    future: Future[Answer] = Future()
    threading.Thread(target=settle, args=(future, work), daemon=True).start()
    return asyncio.wrap_future(future)


def settle(future: Future[Answer], work: Callable[[], Answer]) -> None:
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)
