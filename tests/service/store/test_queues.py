"""Requests that only read, or that name an invented namespace, take no review queue from anyone."""

import pytest

from segmenters.lattice import Alternative, Span
from service.store.transient.uncertain import UncertainQueue


@pytest.fixture
def queue(worker):
    return UncertainQueue(worker.store, size=2, ttl=600, most_queues=2)


def see(queue, namespace, substring, **options):
    readings = (Alternative((substring,), 0.6), Alternative(tuple(substring), 0.4))
    queue.record(namespace, [substring], [[Span(0, len(substring), readings)]], **options)


def listed(queue, namespace):
    return {entry["text"]: entry["count"] for entry in queue.page(namespace, 0, 10)[0]}


def test_a_reader_counts_but_removes_no_entry_and_no_queue(queue, valkey):
    for substring in ("甲乙", "丙丁", "戊己", "甲乙"):
        see(queue, "first", substring, may_displace=False)
    for index in range(5):
        see(queue, f"invented{index}", "甲乙", may_displace=False)
    assert listed(queue, "first") == {"甲乙": 2, "丙丁": 1}
    assert len(valkey.client.keys("*:counts")) == 2


@pytest.mark.parametrize("may_displace", [True, False])
def test_invented_namespaces_neither_evict_nor_lock_out_real_ones(queue, worker, may_displace):
    see(queue, "shop", "甲乙")
    worker.correct(["我们"], namespace="shop")
    for index in range(5):
        see(queue, f"invented{index}", "甲乙", may_displace=may_displace)
    see(queue, "default", "丙丁", may_displace=False)
    assert (listed(queue, "shop"), listed(queue, "default")) == ({"甲乙": 1}, {"丙丁": 1})
