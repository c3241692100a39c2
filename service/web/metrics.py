"""Prometheus metrics. Under `qiefen serve` each worker keeps them in a file, and a scrape adds those up."""

import functools
import os
from collections.abc import Iterator

from prometheus_client import REGISTRY, CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

from service.store.servers.connection import Store

_REQUESTS = Counter("qiefen_requests", "Requests answered.", ["method", "route", "status"])
_SECONDS = Histogram(
    "qiefen_request_duration_seconds",
    "Time from a request's headers to its answer's.",
    ["method", "route"],
    buckets=(0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30),
)
CHARACTERS = Counter("qiefen_segmented_characters", "Characters segmented.")
DEGRADED = Counter("qiefen_degraded_answers", "Segmentations that went on without a part.", ["part"])


@functools.cache
def _series(method: str, route: str, status: int) -> tuple[Counter, Histogram]:
    return _REQUESTS.labels(method, route, status), _SECONDS.labels(method, route)


def count_request(method: str, route: str, status: int, seconds: float) -> None:
    """`method` and `route` must come from a fixed set, never from the client."""
    requests, durations = _series(method, route, status)
    requests.inc()
    durations.observe(seconds)


class _StoreCollector(Collector):
    def __init__(self, store: Store) -> None:
        self._store = store

    def collect(self) -> Iterator[GaugeMetricFamily]:
        yield GaugeMetricFamily("qiefen_store_up", "Whether Redis takes writes.", self._store.is_available())


def exposition(store: Store) -> bytes:
    registry = CollectorRegistry()
    registry.register(_StoreCollector(store))
    if "PROMETHEUS_MULTIPROC_DIR" in os.environ:
        MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    else:
        registry.register(REGISTRY)
    return generate_latest(registry)
