"""RQ, set up for this service: JSON and not pickles, and keys that work on a Cluster."""

import contextlib
import logging
import os
import signal
from typing import Any, Protocol

import redis

from service.store.errors import StoreUnavailable
from service.store.keys import MODELS_TAG, key
from service.store.servers.connection import Store

# RQ reads this when it is imported. With the models' tag, a job is recorded and queued in one transaction.
os.environ["RQ_KEY_PREFIX"] = key(MODELS_TAG, "rq")

from rq import Queue, Worker
from rq.exceptions import NoSuchJobError, StopRequested
from rq.job import Job
from rq.serializers import JSONSerializer

del os.environ["RQ_KEY_PREFIX"]

_QUEUE = "training"
#: RQ waits for a job 15 seconds less than this at a time, and so notices a new master.
_WORKER_TTL = 25
_SECONDS_BETWEEN_CHECKS = 1
_SECONDS_BETWEEN_CLEANUPS = 60


class Handler(Protocol):
    """What a worker does with each job. Only `run` is called in the job's own process."""

    def begin(self, job_id: str) -> bool:
        """Whether to run the job."""

    def run(self, job_id: str) -> None: ...

    def may_continue(self, job_id: str) -> bool:
        """Asked every second while the job runs. False kills it."""

    def ended(self, job_id: str, signal_number: int | None) -> None:
        """The job's process is gone, or the job was lost before it had one."""


def enqueue(client: redis.Redis, transaction: Any, job_id: str) -> None:
    queue = Queue(_QUEUE, connection=client, serializer=JSONSerializer)
    # The handler keeps the time limit: RQ's alarm cannot interrupt a compiled kernel.
    queue.enqueue_call(
        "qiefen.train", job_id=job_id, timeout=-1, result_ttl=0, failure_ttl=60, pipeline=transaction
    )


def withdraw(store: Store, job_id: str) -> None:
    def delete(client: redis.Redis) -> None:
        with contextlib.suppress(NoSuchJobError):
            Job.fetch(job_id, client, JSONSerializer).delete()

    store.call(MODELS_TAG, delete)


def work(store: Store, handler: Handler) -> bool:
    """Runs jobs, each in a forked process. True after SIGTERM or SIGINT, False when Redis failed."""

    class HandledJob(Job):
        def perform(self) -> None:
            """RQ would call whatever function the stored job names."""
            handler.run(self.id)

    worker = None
    logging.getLogger("rq.worker").setLevel(logging.ERROR)
    handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        with store.plain_client(MODELS_TAG, socket_timeout=_WORKER_TTL) as client:
            worker = _Worker(
                _QUEUE,
                connection=client,
                serializer=JSONSerializer,
                job_class=HandledJob,
                worker_ttl=_WORKER_TTL,
                job_monitoring_interval=_SECONDS_BETWEEN_CHECKS,
                maintenance_interval=_SECONDS_BETWEEN_CLEANUPS,
            )
            worker.handler = handler
            worker.work()
    except (redis.RedisError, StoreUnavailable, StopRequested):
        pass
    finally:
        for number, previous in handlers.items():
            signal.signal(number, previous)
    return worker is not None and worker.signalled


class _Worker(Worker):
    handler: Handler
    signalled = False
    _killed_by: int | None = None

    def subscribe(self) -> None:
        """Jobs are cancelled through their records, so no thread listens for RQ's commands."""

    def request_stop(self, signum: int, frame: Any) -> None:
        """RQ would wait for the job to end, which no process manager has the patience for."""
        self.signalled = self._stop_requested = True
        if self.get_state() != "busy":
            raise StopRequested

    def heartbeat(self, timeout: int | None = None, pipeline: Any = None) -> None:
        if self.signalled and self.get_state() == "idle":
            raise StopRequested
        try:
            super().heartbeat(timeout, pipeline)
        except redis.RedisError as error:
            # RQ would retry the same server for ever, though another may be the master by now.
            raise StopRequested from error

    def execute_job(self, job: Job, queue: Queue) -> None:
        self.set_state("busy")
        self._killed_by = None
        if not self.handler.begin(job.id):
            queue.intermediate_queue.remove(job.id)
            job.delete()
            return
        try:
            super().execute_job(job, queue)
        finally:
            if self.horse_pid:
                self.kill_horse()
                self.wait_for_horse()
            self.handler.ended(job.id, self._killed_by)

    def maintain_heartbeats(self, job: Job, execution: Any) -> None:
        if self.signalled or not self.handler.may_continue(job.id):
            self.kill_horse()
        # Training goes on while Redis is away.
        with contextlib.suppress(redis.RedisError):
            super().maintain_heartbeats(job, execution)

    def wait_for_horse(self) -> Any:
        _, status, _ = waited = super().wait_for_horse()
        if status and os.WIFSIGNALED(status):
            self._killed_by = signal.SIGTERM if self.signalled else os.WTERMSIG(status)
        return waited

    def handle_job_failure(self, job: Job, queue: Queue, *args: Any, **kwargs: Any) -> None:
        """RQ also calls this for a job that a worker took just as it died."""
        if not self.is_horse:
            self.handler.ended(job.id, self._killed_by)
        super().handle_job_failure(job, queue, *args, **kwargs)
