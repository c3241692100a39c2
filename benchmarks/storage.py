"""What stored corrections cost, through HTTP with two workers and the embedded store."""

import statistics
import time
from collections.abc import Iterator
from itertools import cycle, islice
from typing import Any

import psutil

from benchmarks import corpora, serving
from benchmarks.serving import Client, Server

_SOURCES = ("pd1998-02", "msr-train-tenth", "cityu-train-tenth", "novel-train", "classical-train")
_SHORTEST = 18
_TIMED = 1500
_BATCH = 200


def _corrections() -> Iterator[dict[str, list[str]]]:
    """The corpora's lines, cut at the first punctuation after a sentence's length."""
    for name in _SOURCES:
        for line in corpora.gold(name):
            words: list[str] = []
            for word in line:
                words.append(word)
                if word in "。！？；，" and len("".join(words)) >= _SHORTEST:
                    yield {"words": words}
                    words = []
            if words:
                yield {"words": words}


def _timed(client: Client, method: str, path: str, body: object = None) -> tuple[float, Any]:
    start = time.perf_counter()
    answer = client.call_undegraded(method, path, body)
    return time.perf_counter() - start, answer


def _correction_latency(clients: list[Client], namespaces: list[str], corrections: list[Any]) -> str:
    seconds = [
        _timed(client, "POST", f"/feedback?namespace={namespace}", correction)[0]
        for client, namespace, correction in zip(cycle(clients), cycle(namespaces), corrections)
    ]
    percentiles = statistics.quantiles(seconds, n=100)
    return f"median {percentiles[49] * 1000:.1f} ms, 99th percentile {percentiles[98] * 1000:.1f} ms"


def _batch_speed(client: Client, namespace: str) -> str:
    texts = serving.sentences("pku-test")
    batches = [texts[start : start + _BATCH] for start in range(0, len(texts), _BATCH)]

    def seconds(name: str) -> float:
        bodies = [{"texts": batch, "namespace": name} for batch in batches]
        start = time.perf_counter()
        for body in bodies:
            client.send("POST", "/segment", body)
        return time.perf_counter() - start

    rounds = [(seconds("empty"), seconds(namespace)) for _ in range(10)]
    empty, filled = map(statistics.median, zip(*rounds, strict=True))
    return f"{empty / filled:.0%} of the speed of an empty namespace"


def _new_worker(server: Server, namespace: str) -> str:
    """From the death of every worker, so the time to fork another is included."""
    start = time.perf_counter()
    workers = server.workers()
    for worker in workers:
        worker.kill()
    psutil.wait_procs(workers)
    _, answer = _timed(Client(server.port), "POST", "/segment", {"text": "新的进程", "namespace": namespace})
    assert answer["revision"]
    return f"{time.perf_counter() - start:.2f} s"


def _measure(server: Server) -> Iterator[tuple[str, str]]:
    corrections = list(islice(_corrections(), 100_000 + _TIMED))
    stored, fresh = corrections[:100_000], corrections[100_000:]
    assert len(fresh) == _TIMED

    def connect() -> Client:
        return Client(server.port)

    def load(namespace: str, some: list[Any]) -> tuple[float, Any]:
        return _timed(connect(), "POST", "/feedback", {"corrections": some, "namespace": namespace})

    # Several namespaces, so that none grows far beyond 100. Several connections, so that both workers write.
    small = [f"small-{index}" for index in range(15)]
    for namespace in small:
        load(namespace, stored[:100])
    yield "One correction, 100 stored", _correction_latency([connect() for _ in range(8)], small, fresh)

    load("medium", stored[:10_000])
    yield f"Batches of {_BATCH} sentences, 10,000 stored", _batch_speed(connect(), "medium")

    seconds, imported = load("large", stored)
    characters = sum(len("".join(correction["words"])) for correction in stored)
    yield f"Importing 100,000 corrections ({characters:,} characters)", f"{seconds:.1f} s"
    yield (
        "One correction, 100,000 stored",
        _correction_latency([connect() for _ in range(8)], ["large"], fresh),
    )
    yield "A new worker's first answer, 100,000 stored", _new_worker(server, "large")

    [newest] = connect().call("GET", "/feedback?namespace=large&order=newest&limit=1")["corrections"]
    for which, correction_id in (("newest", newest["id"]), ("oldest", imported["ids"][0])):
        seconds, _ = _timed(connect(), "DELETE", f"/feedback/{correction_id}?namespace=large")
        yield f"Undoing the {which} of 100,000", f"{seconds:.1f} s"

    text = "".join(word for correction in stored for word in correction["words"])
    entries = list(
        islice(dict.fromkeys(text[start : start + 4] for start in range(0, len(text), 2)), 500_000)
    )
    seconds, _ = _timed(connect(), "POST", "/dictionary", {"words": entries, "namespace": "words"})
    yield f"Adding {len(entries):,} dictionary entries", f"{seconds:.1f} s"
    yield f"A new worker's first answer, {len(entries):,} entries", _new_worker(server, "words")


def main() -> None:
    with serving.running() as server:
        print("| Case | Result |\n|---|---|")
        for case, result in _measure(server):
            print(f"| {case} | {result} |", flush=True)


if __name__ == "__main__":
    main()
