"""The job worker that `qiefen serve` runs beside its embedded store."""

import contextlib
import os
import subprocess
import sys
from collections.abc import Iterator

from service.store.servers import keeper

_STANDARD_ERROR = 2


@contextlib.contextmanager
def job_worker(redis_url: str) -> Iterator[None]:
    """The worker is started again if it dies, and ends with this process, however that ends."""
    worker = [sys.executable, "-P", "-m", "qiefen", "worker"]
    process = subprocess.Popen(
        [sys.executable, "-I", "-S", keeper.__file__, str(_STANDARD_ERROR), *worker],
        env={**os.environ, "QIEFEN_REDIS_URL": redis_url},
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        start_new_session=True,
    )
    assert process.stdin
    # The keeper stops the worker when this pipe closes, so no forked child may hold it open.
    os.register_at_fork(after_in_child=process.stdin.close)
    with process:
        yield
