"""The record of each training job. RQ carries only its id to a worker."""

import uuid
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal, cast
from urllib.parse import unquote

from service.store.errors import LimitExceeded, StoreError, StoreUnavailable
from service.store.keys import FIRST_FORMAT, MODELS_TAG, escape
from service.store.servers.connection import Store
from service.store.training import blobs, jobqueue
from service.store.training.models import (
    PREFIX,
    SCRIPT,
    require_stored_format,
    run_operation,
    write_operation,
)

Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]

#: A running job whose worker is silent for this long has failed.
LEASE_SECONDS = 15.0


class AlreadyTraining(StoreError):
    """Another job is making a model of that name."""


class QueueFull(StoreError):
    """As many jobs as allowed are queued or running."""


@dataclass(frozen=True)
class JobRecord:
    id: str
    name: str
    method: str
    status: Status
    #: step, done, total
    progress: tuple[str, int, int] | None
    error: str | None
    created_at: datetime
    started_at: datetime | None
    ended_at: datetime | None
    input_blob: str


class Jobs:
    def __init__(self, store: Store, lease_seconds: float = LEASE_SECONDS) -> None:
        self._store = store
        self._lease = round(1000 * lease_seconds)

    def submit(self, name: str, method: str, job_input: bytes, most_jobs: int, most_models: int) -> JobRecord:
        job_id = uuid.uuid4().hex
        staged = (blobs.stage(self._store, job_input), blobs.pieces_in(len(job_input)))
        arguments = (job_id, FIRST_FORMAT, escape(name), method, *staged, most_jobs, most_models)

        def record_and_enqueue(client: Any) -> Any:
            transaction = client.pipeline()
            jobqueue.enqueue(client, transaction, job_id)
            return transaction.eval(SCRIPT.source, 1, PREFIX, "submit", *arguments).execute()[-1]

        outcome, *details = self._store.write(MODELS_TAG, record_and_enqueue)
        if outcome == b"queued":
            return _decode(details[0])
        jobqueue.withdraw(self._store, job_id)
        if outcome == b"busy":
            raise AlreadyTraining(f"job {details[0].decode()} is making {name!r}; wait for it, or cancel it")
        if outcome == b"jobs":
            raise QueueFull(f"{most_jobs} jobs are queued or running; wait for one to end, or cancel one")
        if outcome == b"models":
            raise LimitExceeded(f"there may be at most {most_models} trained models; delete or replace one")
        raise StoreUnavailable("Redis lost a part of the upload while it was written")

    def find(self, job_id: str) -> JobRecord | None:
        stored = run_operation(self._store, "find", job_id)
        return _decode(stored) if stored else None

    def recent(self) -> list[JobRecord]:
        """Newest first."""
        return [_decode(stored) for stored in run_operation(self._store, "list") if stored]

    def input_of(self, job: JobRecord) -> bytes | None:
        return blobs.read(self._store, job.input_blob)

    def start(self, job_id: str) -> bool:
        """False unless the job was waiting."""
        return bool(run_operation(self._store, "start", job_id, self._lease))

    def renew(self, job_id: str) -> bool:
        """False if the job is no longer to run."""
        return bool(run_operation(self._store, "renew", job_id, self._lease))

    def report(self, job_id: str, step: str, done: int, total: int) -> None:
        run_operation(self._store, "report", job_id, step, int(done), int(total))

    def fail(self, job_id: str, cause: str) -> bool:
        """False, and nothing changes, if the job has ended."""
        stored = cause.encode(errors="backslashreplace")
        return bool(run_operation(self._store, "close", job_id, "failed", stored))

    def cancel(self, job_id: str) -> None:
        """From now on the job cannot publish, whenever its worker notices."""
        write_operation(self._store, "close", job_id, "cancelled")


def _decode(stored: list[bytes]) -> JobRecord:
    fields = {name.decode(): value.decode() for name, value in zip(stored[::2], stored[1::2], strict=True)}
    require_stored_format(fields.get("format", "").encode(), "a job")

    def moment(name: str) -> datetime:
        return datetime.fromtimestamp(int(fields[name]) / 1000, UTC)

    return JobRecord(
        id=fields["id"],
        name=unquote(fields["name"]),
        method=fields["method"],
        status=cast(Status, fields["status"]),
        progress=(fields["step"], int(fields["done"]), int(fields["total"])) if "step" in fields else None,
        error=fields.get("error"),
        created_at=moment("created_at"),
        started_at=moment("started_at") if "started_at" in fields else None,
        ended_at=moment("ended_at") if "ended_at" in fields else None,
        input_blob=fields["input"],
    )
