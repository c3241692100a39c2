"""Settings of the process that suit a forking server with many threads."""

import contextlib
import ctypes
import gc
import resource
import sys

_M_ARENA_MAX = -8


def tune_process(connections: int) -> None:
    """Call it last before the workers fork."""
    # Each connection may hold some to Redis too.
    wanted = 4 * connections + 256
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    with contextlib.suppress(ValueError, OSError):
        if 0 <= soft < wanted:
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted if hard < 0 else min(wanted, hard), hard))
    # Each thread would get an arena, and every arena keeps the most it ever held.
    _call_glibc("mallopt", _M_ARENA_MAX, 1)
    # A short request waits this long each time it needs the interpreter back from a long one.
    sys.setswitchinterval(0.001)
    # The collector writes to the objects it visits, and each worker would then copy their pages.
    gc.collect()
    gc.freeze()
    gc.set_threshold(10_000)


def return_free_memory() -> None:
    # A collection empties the free lists, whose scattered objects keep whole arenas alive.
    gc.collect()
    _call_glibc("malloc_trim", 0)


def _call_glibc(name: str, *arguments: int) -> None:
    """Does nothing with another C library."""
    with contextlib.suppress(AttributeError, OSError):
        getattr(ctypes.CDLL(None), name)(*arguments)
