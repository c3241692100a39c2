"""What each route costs in a huge namespace and on repetitive text, and how long another namespace waits.

Peak memory is read from Linux's /proc.
"""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks import serving
from benchmarks.http_scaling import status_megabytes

HINTS, REPEATS = 1_000_000, 200_000
SENTENCE = "你好，云杉堡的王小明在北京大学学习。"
ON_TEXT: dict[str, tuple[str, dict[str, object]]] = {
    "`/segment`": ("/segment", {}),
    "`/segment`, coarse with tags": ("/segment", {"mode": "coarse", "tags": True}),
    "`/segment`, search with `detail`": ("/segment", {"mode": "search", "detail": True}),
    "`/segment` with lookup": ("/segment", {"lookup": "text"}),
    "`/terms` for SQLite": ("/terms", {"engine": "sqlite"}),
    **{f"`{path}`": (path, {}) for path in ("/entities", "/keywords", "/discover", "/suggest", "/changes")},
}


def invented_words(count: int) -> list[str]:
    chance, characters = random.Random(0), [chr(point) for point in range(0x4E00, 0x6E00)]
    return ["".join(chance.choices(characters, k=4)) for _ in range(count)]


def measure(server: serving.Server, method: str, path: str, body: object = None) -> list[float]:
    """The request's milliseconds and peak megabytes, and the longest wait in another namespace meanwhile."""
    (worker,) = server.workers()
    Path(f"/proc/{worker.pid}/clear_refs").write_text("5")  # Resets the peak.
    before, other, longest = status_megabytes(worker.pid, "VmRSS"), serving.Client(server.port), 0.0

    def timed(client: serving.Client, method: str, path: str, body: object) -> float:
        started = time.perf_counter()
        status, answer = client.send(method, path, body)
        if status >= 300:
            raise SystemExit(answer.decode())
        return (time.perf_counter() - started) * 1000

    with ThreadPoolExecutor(1) as pool:
        request = pool.submit(timed, serving.Client(server.port), method, path, body)
        while not request.done():
            time.sleep(0.01)
            longest = max(longest, timed(other, "POST", "/segment", {"text": SENTENCE, "namespace": "other"}))
    return [request.result(), max(0, status_megabytes(worker.pid, "VmHWM") - before), longest]


def row(name: str, *figures: float) -> None:
    print(f"| {name} |", *(f"{figure:,.0f} |" for figure in figures), flush=True)


def main() -> None:
    hints = ["哈" * length for length in range(2, 101)] + invented_words(HINTS - 200)
    with serving.running(workers=1) as server:
        client = serving.Client(server.port)
        print("| Request | ms | Peak MB | Others wait, ms |\n|---|---:|---:|---:|")
        row("Upload the hints", *measure(server, "POST", "/dictionary", {"hints": hints}))
        row("The worker's first `/segment`", *measure(server, "POST", "/segment", {"text": SENTENCE}))
        row("The first page of the dictionary", *measure(server, "GET", "/dictionary"))
        row("Add a hint", *measure(server, "POST", "/dictionary", {"hints": ["云杉堡"]}))
        row("A later page", *measure(server, "GET", "/dictionary?cursor=%E5%93%88"))
        row("Correct a sentence", *measure(server, "POST", "/feedback", {"words": ["再", "来"]}))
        for path in ("/dictionary/export", "/dictionary/ik", "/namespaces/default/pipeline"):
            row(f"`{path}`", *measure(server, "GET", path))
        stopped = {"texts": ["你好"] * 2000, "stopwords": [word[:2] for word in hints[-33_000:]]}
        client.call("POST", "/segment", stopped)
        row("2,000 texts, and 33,000 stop words again", *measure(server, "POST", "/segment", stopped))
        print(f"\n| Request | A sentence, ms | {REPEATS:,} 哈, ms | Peak MB | Others wait, ms |")
        print("|---|---:|---:|---:|---:|")
        for name, (path, options) in ON_TEXT.items():
            client.call("POST", path, {"text": SENTENCE, **options})
            short = measure(server, "POST", path, {"text": SENTENCE, **options})[0]
            row(name, short, *measure(server, "POST", path, {"text": "哈" * REPEATS, **options}))


if __name__ == "__main__":
    main()
