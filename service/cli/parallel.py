"""Runs a stream of work in order on all cores.

Processes, not threads: building and joining the words holds the GIL for a third of the time or more.
On Linux they are forked, so they share the model and the dictionary that are already loaded.
"""

import functools
import itertools
import os
import pickle
import queue
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

import click

from segmenters.errors import SegmenterError

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

Work = TypeVar("Work")
Result = TypeVar("Result")

# So few pieces are done sooner than processes are started.
_PIECES_DONE_IN_PLACE = 4
_MOST_SPAWNED = 61  # Windows waits for no more

_worker_function: Callable[[Any], Any]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


workers_option = click.option(
    "--workers",
    type=click.IntRange(1, 1024),
    default=usable_cores,
    metavar="N",
    help="[default: one for each core]",
)


def map_in_order(
    function: Callable[[Work], Result], source: Iterable[Work], workers: int
) -> Generator[Result, None, None]:
    """Like `map`. It reads only a little ahead, and gives results while `source` is waiting."""
    rest = iter(source)
    yield from map(function, itertools.islice(rest, _PIECES_DONE_IN_PLACE if workers > 1 else None))
    for following in itertools.islice(rest, 1):
        yield from _map_in_processes(function, itertools.chain([following], rest), workers)


def _map_in_processes(
    function: Callable[[Work], Result], source: Iterator[Work], workers: int
) -> Iterator[Result]:
    from concurrent.futures import BrokenExecutor

    waiting: queue.Queue[Future[Result] | Exception | None] = queue.Queue(2 * workers)
    pool = _pool(functools.partial(_start_worker, function), workers)

    def feed() -> None:
        try:
            for work in source:
                waiting.put(pool.submit(_work, work))
            waiting.put(None)
        except Exception as error:
            waiting.put(error)

    try:
        waiting.put(pool.submit(_work, next(source)))  # forks every worker, before there is a second thread
        # A daemon, because nothing can wake it from reading a terminal or an idle pipe.
        threading.Thread(target=feed, daemon=True).start()
        while (item := waiting.get()) is not None:
            if isinstance(item, Exception):
                raise item
            yield item.result()
    except BrokenExecutor:
        raise SegmenterError("a worker process was killed, so the output is incomplete") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _pool(start: Callable[[], None], workers: int) -> "ProcessPoolExecutor":
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    # Windows cannot fork, and on macOS the system's libraries may crash in a forked child.
    if hasattr(os, "fork") and sys.platform != "darwin":
        return ProcessPoolExecutor(workers, get_context("fork"), start)
    from qiefen.__main__ import start_process

    spawn = get_context("spawn")
    return ProcessPoolExecutor(min(workers, _MOST_SPAWNED), spawn, start_process, (pickle.dumps(start),))


def _start_worker(function: Callable[[Any], Any]) -> None:
    global _worker_function
    _worker_function = function
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(work: Any) -> Any:
    return _worker_function(work)
