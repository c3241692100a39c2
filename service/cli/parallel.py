"""Runs a stream of work in order on all cores.

Work that makes Python strings holds the GIL, so it needs processes. On Linux they are forked, and share the
model and the dictionary that are already loaded.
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

from segmenters.cores import usable_cores
from segmenters.errors import SegmenterError

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

Work = TypeVar("Work")
Result = TypeVar("Result")

# So few pieces are done sooner than processes are started.
_PIECES_DONE_IN_PLACE = 4
_MOST_SPAWNED = 61  # Windows waits for no more

_worker_function: Callable[[Any], Any]


workers_option = click.option(
    "--workers",
    type=click.IntRange(1, 1024),
    default=usable_cores,
    metavar="N",
    help="[default: one for each core]",
)


def map_in_order(
    function: Callable[[Work], Result],
    source: Iterable[Work],
    workers: int,
    stays_in_kernels: Callable[[Work], bool] = lambda _: False,
) -> Generator[Result, None, None]:
    """Like `map`. It reads only a little ahead, and gives results while `source` is waiting.

    Threads do it if its first shared piece `stays_in_kernels`: to send that to a process costs as much as
    doing it.
    """
    rest = iter(source)
    yield from map(function, itertools.islice(rest, _PIECES_DONE_IN_PLACE if workers > 1 else None))
    for following in itertools.islice(rest, 1):
        shared = itertools.chain([following], rest)
        yield from _map_in_pool(function, shared, workers, stays_in_kernels(following))


def _map_in_pool(
    function: Callable[[Work], Result], source: Iterator[Work], workers: int, in_threads: bool
) -> Iterator[Result]:
    from concurrent.futures import BrokenExecutor, ThreadPoolExecutor

    waiting: queue.Queue[Future[Result] | Exception | None] = queue.Queue(2 * workers)
    start = functools.partial(_start_worker, function)
    pool = ThreadPoolExecutor(workers) if in_threads else _pool(start, workers)
    task: Callable[[Work], Result] = function if in_threads else _work

    def feed() -> None:
        try:
            for work in source:
                waiting.put(pool.submit(task, work))
            waiting.put(None)
        except Exception as error:
            waiting.put(error)

    try:
        waiting.put(pool.submit(task, next(source)))  # forks every worker, before there is a second thread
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
