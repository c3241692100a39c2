import pytest

from service.store.transient.ratelimit import RateLimiter
from tests.support.valkey import wait_for

HOURLY = 1 / 3600


def test_workers_share_a_bucket_and_buckets_are_separate(new_worker):
    limiters = [RateLimiter(new_worker().store) for _ in range(2)]
    waits = [limiters[index % 2].take("a", HOURLY, burst=3) for index in range(5)]
    assert waits == [0, 0, 0, pytest.approx(3600, abs=100), pytest.approx(3600, abs=100)]
    assert limiters[0].take("a}b", HOURLY) == 0


def test_a_caller_that_will_wait_reserves_its_token(worker):
    limiter = RateLimiter(worker.store)
    waits = [limiter.take("a", HOURLY, max_wait=4000) for _ in range(4)]
    assert waits == pytest.approx([0, 3600, 7200, 7200], abs=100)


def test_a_bucket_fills_again_and_leaves_no_key(worker, valkey):
    assert RateLimiter(worker.store).take("a", per_second=20) == 0
    wait_for(lambda: not valkey.client.keys())
    assert RateLimiter(worker.store).take("a", per_second=20) == 0
