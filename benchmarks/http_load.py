"""A mixed load on loopback that stops by itself: errors, latency and memory. It fails on any error."""

import argparse
import http.client
import random
import time
from collections import Counter, defaultdict, deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from benchmarks import corpora, serving

STEPS = 5
#: Each user undoes the oldest beyond this many, so that growth in memory is a leak and not data.
KEPT_CORRECTIONS = 25


class User:
    """Checks every answer. Users share the default namespace, and have one each for exact checks."""

    def __init__(self, number: int, port: int, texts: list[str], gold: list[list[str]]) -> None:
        self._client = serving.Client(port)
        self._chance = random.Random(number)
        self._namespace = f"user-{number}"
        self._texts = texts
        self._gold = gold
        self._corrections: deque[str] = deque()
        self.milliseconds: dict[str, list[float]] = defaultdict(list)
        self.errors: Counter[tuple[str, str]] = Counter()

    def run(self, deadline: float) -> None:
        mix: list[tuple[str, float, Callable[[], None]]] = [
            ("one sentence", 70, lambda: self._segment(1)),
            ("50 sentences", 8, lambda: self._segment(50)),
            ("one sentence, `detail`", 8, lambda: self._segment(1, detail=True)),
            ("one sentence, search mode", 5, lambda: self._segment(1, mode="search")),
            ("2,000 sentences", 0.1, lambda: self._segment(2000)),
            ("correct, check and undo", 2, self._correct),
            ("add and remove a word", 1, self._change_dictionary),
            ("list or scrape", 3, self._read),
            ("a bad request", 3, self._misbehave),
        ]
        weights = [weight for _, weight, _ in mix]
        while time.monotonic() < deadline:
            ((name, _, action),) = self._chance.choices(mix, weights)
            started = time.perf_counter()
            try:
                action()
            except (OSError, RuntimeError, http.client.HTTPException) as error:
                self.errors[name, str(error)[:200]] += 1
            self.milliseconds[name].append((time.perf_counter() - started) * 1000)

    def _segment(self, count: int, **options: object) -> None:
        texts = self._chance.choices(self._texts, k=count)
        namespace = self._chance.choice(("default", self._namespace))
        answer = self._client.call("POST", "/segment", {"texts": texts, "namespace": namespace, **options})
        _expect("degraded" not in answer, "the answer is degraded")
        joined = ["".join(result["words"]) for result in answer["results"]]
        _expect(joined == texts or "mode" in options, "the words do not join back to the text")

    def _correct(self) -> None:
        words, query = self._chance.choice(self._gold), f"?namespace={self._namespace}"
        self._corrections += self._client.call("POST", f"/feedback{query}", {"words": words})["ids"]
        answer = self._client.call("POST", f"/segment{query}", {"text": "".join(words)})
        _expect(answer["words"] == words, "the correction did not come back")
        if len(self._corrections) > KEPT_CORRECTIONS:
            self._client.call("DELETE", f"/feedback/{self._corrections.popleft()}{query}")

    def _change_dictionary(self) -> None:
        body = {"words": ["".join(self._chance.choice(self._gold)[:2])]}
        self._client.call("POST", "/dictionary", body)
        self._client.call("DELETE", "/dictionary", body)

    def _read(self) -> None:
        path = self._chance.choice(
            ("/feedback", "/uncertain", "/dictionary", "/models", "/metrics", "/readyz")
        )
        _expect(self._client.send("GET", path)[0] == 200, f"GET {path} failed")

    def _misbehave(self) -> None:
        _expect(self._client.send("POST", "/segment", {"text": 1})[0] == 422, "it was not refused")


def _expect(condition: bool, fault: str) -> None:
    if not condition:
        raise RuntimeError(fault)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--users", type=int, default=8)
    arguments = parser.parse_args()
    texts, gold = serving.sentences("pd1998-02", "novel-train", "medicine-raw"), corpora.gold("novel-train")
    step = arguments.seconds / STEPS
    with serving.running() as server, ThreadPoolExecutor(arguments.users) as pool:
        users = [User(number, server.port, texts, gold) for number in range(arguments.users)]
        workers = set(server.workers())
        runs = [pool.submit(user.run, time.monotonic() + arguments.seconds) for user in users]
        sizes = []
        for _ in range(STEPS):
            time.sleep(step)
            sizes.append((server.worker_megabytes(), server.store_megabytes()))
        for run in runs:
            run.result()
        restarts = len(workers - set(server.workers()))

    errors = sum((user.errors for user in users), Counter[tuple[str, str]]())
    print("| Action | Count | Errors | Median ms | p99 ms |\n|---|---:|---:|---:|---:|")
    names = {name for user in users for name in user.milliseconds}
    times = {name: [spent for user in users for spent in user.milliseconds[name]] for name in names}
    for name, all_times in sorted(times.items(), key=lambda item: -len(item[1])):
        failed = sum(count for (action, _), count in errors.items() if action == name)
        middle, p99 = np.percentile(all_times, (50, 99))
        print(f"| {name} | {len(all_times):,} | {failed} | {middle:.1f} | {p99:.1f} |")
    print("\n| After |", *(f"{step * (number + 1):.0f} s |" for number in range(STEPS)))
    print("|---|" + "---:|" * STEPS)
    for part, row in zip(
        ("The larger worker's own MB", "The store's MB"), zip(*sizes, strict=True), strict=True
    ):
        print(f"| {part} |", *(f"{size:.1f} |" for size in row))
    if errors or restarts:
        raise SystemExit(f"{restarts} workers were replaced; errors: {errors.most_common(10)}")


if __name__ == "__main__":
    main()
