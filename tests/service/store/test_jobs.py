import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from service.store.errors import StoredFormatError
from service.store.servers.connection import connect
from service.store.training.jobs import Jobs
from service.store.training.models import TrainedModels
from tests.support.valkey import wait_for

CARD = {"name": "mine", "method": "hmm"}


@pytest.fixture
def store(valkey):
    store = connect(valkey.url)
    yield store
    store.close()


def started(jobs):
    job = jobs.submit("mine", "hmm", b"input", most_jobs=5, most_models=5)
    assert jobs.start(job.id)
    return job


def test_a_job_whose_worker_falls_silent_fails_and_can_no_longer_publish(store, valkey):
    jobs, models = Jobs(store, lease_seconds=0.05), TrainedModels(store)
    job = started(jobs)
    wait_for(lambda: jobs.find(job.id).status == "failed")
    assert "killed" in jobs.find(job.id).error
    assert not jobs.renew(job.id)
    assert not models.publish(CARD, b"late", job.id)
    assert (models.file("mine"), models.cards(), valkey.client.keys("*:blob:*")) == (None, [], [])


def test_a_job_starts_once_and_ends_once(store):
    jobs = Jobs(store, lease_seconds=600)
    job = started(jobs)
    assert not jobs.start(job.id)
    assert TrainedModels(store).publish(CARD, b"model", job.id)
    jobs.cancel(job.id)
    assert not jobs.fail(job.id, "too late")
    assert (jobs.find(job.id).status, jobs.find(job.id).error) == ("succeeded", None)


def test_a_reader_sees_only_whole_files_while_a_model_is_replaced(store, valkey):
    models, files = TrainedModels(store), [os.urandom(2_500_000), os.urandom(3_500_000)]
    models.publish(CARD, files[0])
    with ThreadPoolExecutor(1) as pool:
        writing = pool.submit(lambda: [models.publish(CARD, content) for content in files * 10])
        while not writing.done():
            assert models.file("mine")[1] in files
    assert all(writing.result())
    [blob] = valkey.client.keys("*:blob:*")
    assert valkey.client.ttl(blob) == -1


def test_a_lost_file_and_a_newer_format_are_refused_by_name(store, valkey):
    models = TrainedModels(store)
    models.publish(CARD, b"model")
    valkey.client.delete(*valkey.client.keys("*:blob:*"))
    with pytest.raises(StoredFormatError, match="lost the file of the model 'mine'"):
        models.file("mine")
    valkey.client.set(*valkey.client.keys("*:file:mine"), "3:abc")
    with pytest.raises(StoredFormatError, match="'mine' has stored format 3"):
        models.file("mine")
