"""How long readers wait when the oldest of 8,000 corrections is undone, with two models in use."""

import threading
import time
from itertools import islice

from benchmarks import corpora, serving
from benchmarks.serving import Client

_CORRECTIONS = 8000
_MODELS = ("crf", "hmm")
_READERS = 4
_SECONDS_AFTER = 1


def _read(port: int, model: str, done: threading.Event, answers: list[tuple[float, bool]]) -> None:
    client = Client(port)
    while not done.wait(0.01):
        start = time.perf_counter()
        answer = client.call("POST", "/segment", {"text": "南京市长江大桥", "model": model})
        answers.append((time.perf_counter() - start, "degraded" in answer))


def main() -> None:
    lines = list(islice(corpora.gold("pd1998-02"), _CORRECTIONS))
    with serving.running() as server:
        body = {"corrections": [{"words": words} for words in lines]}
        oldest = Client(server.port).call("POST", "/feedback", body)["ids"][0]
        for model in _MODELS * 2 * _READERS:
            Client(server.port).call("POST", "/segment", {"text": "预热", "model": model})
        time.sleep(_SECONDS_AFTER)

        done = threading.Event()
        answers: dict[str, list[tuple[float, bool]]] = {model: [] for model in _MODELS}
        readers = [
            threading.Thread(target=_read, args=(server.port, model, done, answers[model]))
            for model in _MODELS * (_READERS // len(_MODELS))
        ]
        for reader in readers:
            reader.start()
        try:
            start = time.perf_counter()
            Client(server.port).call("DELETE", f"/feedback/{oldest}")
            seconds = time.perf_counter() - start
            time.sleep(_SECONDS_AFTER)
        finally:
            done.set()
            for reader in readers:
                reader.join()

    characters = sum(len(word) for words in lines for word in words)
    print(f"Undoing the oldest of {len(lines):,} corrections ({characters:,} characters): {seconds:.1f} s")
    for model, seen in answers.items():
        waits, degraded = zip(*seen, strict=True)
        print(
            f"{model}: longest wait {max(waits):.2f} s in {len(waits):,} requests, {sum(degraded)} degraded"
        )


if __name__ == "__main__":
    main()
