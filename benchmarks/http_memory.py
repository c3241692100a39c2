"""A worker's own memory over 100,000 different requests."""

import argparse
import random

from benchmarks import serving

STEPS = 5


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--requests", type=int, default=100_000)
    requests = parser.parse_args().requests
    texts, chance = serving.sentences("pd1998-02", "novel-train", "medicine-raw"), random.Random(0)
    with serving.running(workers=1) as server:
        client = serving.Client(server.port)
        client.call("POST", "/feedback", {"corrections": serving.corrections("novel-train", 300)})
        sizes = {0: server.worker_megabytes()}
        for number in range(1, requests + 1):
            # Everything a client can vary does vary, so that a cache without a bound would show.
            body = {
                "text": f"{chance.choice(texts)}{number}{chr(chance.randrange(0x20000, 0x2A6DF))}",
                "detail": chance.random() < 0.05,
                "mode": "search" if chance.random() < 0.05 else "default",
            }
            if chance.random() < 0.2:
                body["namespace"] = f"unused-{number}"
            client.call("POST", "/segment", body)
            if number % 20 == 0:
                client.send("GET", f"/missing-{number}")
                client.send("POST", "/segment", {"text": "好", "model": f"missing-{number}"})
            if number % max(requests // STEPS, 1) == 0:
                sizes[number] = server.worker_megabytes()
    print("| Requests |", *(f"{number:,} |" for number in sizes))
    print("|---|" + "---:|" * len(sizes))
    print("| The worker's own MB |", *(f"{size:.1f} |" for size in sizes.values()))


if __name__ == "__main__":
    main()
