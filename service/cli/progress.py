"""The progress bar of long commands. It shows only on a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from segmenters.training import Progress, silent


@contextmanager
def progress_bar(unit: str = "", delay: float = 0.0) -> Iterator[Progress]:
    """One bar on standard error, begun anew at each step. A total of 0 stands for unknown."""
    if not sys.stderr.isatty():
        yield silent
        return
    from tqdm import tqdm

    bar = None

    def show(step: str, done: int, total: int) -> None:
        nonlocal bar
        if bar is None or bar.desc != step or done < bar.n:
            if bar is not None:
                bar.close()
            bar = tqdm(desc=step, total=total, unit=unit, unit_scale=bool(unit), leave=False, delay=delay)
        bar.total = total or None
        bar.update(done - bar.n)

    try:
        yield show
    finally:
        if bar is not None:
            bar.close()
