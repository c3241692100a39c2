"""Takes jobs from the queue one at a time, and sees to it that each ends with a status."""

import contextlib
import logging
import os
import signal
import threading
import time

from segmenters.errors import SegmenterError
from service.jobs.task import Task, patiently
from service.settings import Settings
from service.store.errors import StoreError, StoreUnavailable
from service.store.servers.connection import Store
from service.store.servers.startup import check_store
from service.store.training import jobqueue
from service.store.training.jobs import Jobs

log = logging.getLogger(__name__)

#: Training gives way to segmentation on a shared host.
_NICENESS = 10
_SECONDS_TO_RECONNECT = 1
_STOPPED = "its worker was stopped; post the job again"


def run_worker(settings: Settings, store: Store) -> None:
    """Returns after SIGTERM or SIGINT. Waits for Redis whenever it is away."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    supervisor = _Supervisor(settings, store)
    with contextlib.suppress(KeyboardInterrupt):
        while True:
            with contextlib.suppress(StoreUnavailable):
                check_store(store)
                log.info("Waiting for training jobs")
                if jobqueue.work(store, supervisor):
                    return
            time.sleep(_SECONDS_TO_RECONNECT)


class _Supervisor:
    """A jobqueue.Handler."""

    def __init__(self, settings: Settings, store: Store) -> None:
        self._settings = settings
        self._store = store
        self._jobs = Jobs(store)
        self._pid = os.getpid()
        self._deadlines: dict[str, float] = {}

    def begin(self, job_id: str) -> bool:
        if not self._jobs.start(job_id):
            return False
        log.info("Job %s started", job_id)
        self._deadlines = {job_id: time.monotonic() + self._settings.job_timeout}
        return True

    def run(self, job_id: str) -> None:
        os.nice(_NICENESS)
        threading.Thread(target=self._end_with_worker, args=(job_id,), daemon=True).start()
        try:
            Task(self._settings, self._store, job_id).run()
            return
        except (SegmenterError, StoreError) as error:
            cause = str(error)
        except MemoryError:
            cause = "it ran out of memory; train from less"
        except Exception:
            log.exception("Job %s met an unexpected error", job_id)
            cause = "training met an unexpected error; the worker's log has more, under the job's id"
        patiently(lambda: self._jobs.fail(job_id, cause))

    def may_continue(self, job_id: str) -> bool:
        if self._is_late(job_id):
            return False
        try:
            return self._jobs.renew(job_id)
        except StoreUnavailable:
            return True

    def ended(self, job_id: str, signal_number: int | None) -> None:
        if self._is_late(job_id):
            cause = (
                f"it ran into the time limit of {self._settings.job_timeout} s; "
                "train from less, or have the operator raise QIEFEN_JOB_TIMEOUT"
            )
        elif signal_number in (None, signal.SIGTERM):
            cause = _STOPPED
        else:
            cause = f"its process was killed by signal {signal_number}, perhaps for lack of memory"
        # If Redis is away, the job's lease runs out instead.
        with contextlib.suppress(StoreUnavailable):
            self._jobs.fail(job_id, cause)
            if self._deadlines.pop(job_id, None) and (record := self._jobs.find(job_id)):
                log.info("Job %s ended: %s", job_id, record.status)

    def _is_late(self, job_id: str) -> bool:
        return time.monotonic() > self._deadlines.get(job_id, float("inf"))

    def _end_with_worker(self, job_id: str) -> None:
        """A job whose worker was killed would train on, with nobody to keep its limits."""
        while os.getppid() == self._pid:
            time.sleep(0.5)
        try:
            self._jobs.fail(job_id, "its worker was killed; post the job again")
        finally:
            os._exit(1)
