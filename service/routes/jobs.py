"""Follow and cancel training jobs."""

from service.context import Context
from service.errors import Problem
from service.routing import Routes
from service.schemas.common import Name, Namespaced
from service.schemas.models import Job, JobList, JobProgress
from service.store.training.jobs import JobRecord, Jobs

blueprint = Routes("jobs")


@blueprint.operation("GET", "/jobs", scope="admin")
def list_jobs(query: Namespaced, context: Context) -> JobList:
    """List the training jobs, newest first. One that has ended is kept for a week."""
    return JobList(jobs=[describe(record) for record in Jobs(context.store).recent()])


@blueprint.operation("GET", "/jobs/<id>", scope="admin")
def get_job(id: Name, query: Namespaced, context: Context) -> Job:
    """Get a job's status and progress."""
    return _find(Jobs(context.store), id)


@blueprint.operation("DELETE", "/jobs/<id>", scope="admin", others={409: "The job has succeeded or failed."})
def cancel_job(id: Name, query: Namespaced, context: Context) -> Job:
    """Cancel a job. After this answer it publishes nothing."""
    jobs = Jobs(context.store)
    jobs.cancel(id)
    job = _find(jobs, id)
    if job.status != "cancelled":
        raise Problem(
            409, "job_ended", f"the job has already {job.status}, so there is nothing to cancel", "id"
        )
    return job


def describe(record: JobRecord) -> Job:
    progress = None
    if record.status == "running" and record.progress:
        step, done, total = record.progress
        progress = JobProgress(step=step, done=done, total=total)
    return Job(
        id=record.id,
        name=record.name,
        method=record.method,
        status=record.status,
        progress=progress,
        error=record.error,
        created_at=record.created_at,
        started_at=record.started_at,
        ended_at=record.ended_at,
        url=f"/jobs/{record.id}",
    )


def _find(jobs: Jobs, job_id: str) -> Job:
    if (record := jobs.find(job_id)) is None:
        raise Problem(
            404, "unknown_job", f"there is no job {job_id!r}; GET /jobs lists those there are", "id"
        )
    return describe(record)
