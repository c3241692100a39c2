"""Time and memory of POST /segment as the text grows tenfold, and what short requests feel meanwhile.

Peak memory is read from Linux's /proc.
"""

import random
import re
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import psutil

from benchmarks import corpora, serving

SIZES = (100_000, 1_000_000)
AT_ONCE = 24
SIZES_AT_ONCE = (10_000, 50_000, 50_001)
OPTIONS: dict[str, dict[str, object]] = {
    "plain": {},
    "detail": {"detail": True},
    "every option": {"detail": True, "mode": "search", "tags": True, "offsets": "utf8", "lookup": "text"},
}


def text_kinds() -> dict[str, str]:
    prose = "\n".join(corpora.texts("pd1998-02"))
    return {
        "news": prose,
        "classical": "".join(corpora.texts("classical-train")),
        "random characters": "".join(map(chr, random.Random(0).choices(range(0x4E00, 0x9FA0), k=SIZES[-1]))),
        "one character": "嘿",
    }


def status_megabytes(pid: int, name: str) -> float:
    (kibibytes,) = re.findall(rf"{name}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(kibibytes) * 1024 / serving.MEGABYTE


def _fresh_worker(server: serving.Server) -> psutil.Process:
    """One that holds no free memory that would hide a peak."""
    (used,) = server.workers()
    used.kill()
    used.wait()
    serving.Client(server.port).call("POST", "/segment", {"text": "预热", "detail": True, "mode": "search"})
    return server.workers()[0]


def cost(server: serving.Server, body: object) -> tuple[float, float]:
    """The worker's CPU milliseconds, and the megabytes by which its peak passed its size before."""
    worker = _fresh_worker(server)
    before, cpu_before = status_megabytes(worker.pid, "VmRSS"), sum(worker.cpu_times()[:2])
    client, count = serving.Client(server.port), 0
    # CPU time is counted in hundredths of a second.
    while (spent := sum(worker.cpu_times()[:2]) - cpu_before) < 0.25:
        status, answer = client.send("POST", "/segment", body)
        if status != 200:
            raise SystemExit(answer.decode())
        count += 1
    return spent / count * 1000, status_megabytes(worker.pid, "VmHWM") - before


def peak_of_many(server: serving.Server, body: object, count: int = AT_ONCE) -> float:
    """The megabytes that `count` requests at the same time add to the worker."""
    worker = _fresh_worker(server)
    before = status_megabytes(worker.pid, "VmRSS")
    with ThreadPoolExecutor(count) as pool:
        answers = pool.map(lambda _: serving.Client(server.port).send("POST", "/segment", body), range(count))
        if any(status != 200 for status, _ in answers):
            raise SystemExit("A request failed.")
    return status_megabytes(worker.pid, "VmHWM") - before


def short_requests_during(server: serving.Server, body: object) -> list[float]:
    client, milliseconds = serving.Client(server.port), []
    with ThreadPoolExecutor(1) as pool:
        long_request = pool.submit(serving.Client(server.port).send, "POST", "/segment", body)
        while not long_request.done():
            started = time.perf_counter()
            client.call("POST", "/segment", {"text": "我们今天学习中文。"})
            milliseconds.append((time.perf_counter() - started) * 1000)
            time.sleep(0.01)
    return milliseconds


def main() -> None:
    small, large = SIZES
    kinds = {kind: (sample * (large // len(sample) + 1))[:large] for kind, sample in text_kinds().items()}
    print(f"| Text | Request | CPU ms, {small:,} characters | {large:,} | Peak MB, {small:,} | {large:,} |")
    print("|---|---|---:|---:|---:|---:|")
    with serving.running(workers=1) as server:
        for kind, text in kinds.items():
            for name, options in OPTIONS.items():
                times, peaks = zip(
                    *(cost(server, {"text": text[:size], **options}) for size in SIZES), strict=True
                )
                print(f"| {kind} | {name} |", *(f"{value:,.0f} |" for value in times + peaks), flush=True)
        crowds = {
            size: peak_of_many(server, {"text": kinds["news"][:size], "detail": True})
            for size in SIZES_AT_ONCE
        }
        told = ", ".join(f"{peak:.0f} MB at {size:,} characters each" for size, peak in crowds.items())
        print(f"\n{AT_ONCE} requests with `detail` at the same time add {told}.")
        peak = peak_of_many(server, {"text": kinds["classical"] * 2, "detail": True}, 2)
        print(f"Two with {2 * large:,} classical characters each add {peak:,.0f} MB.")
        _fresh_worker(server)
        waits = short_requests_during(server, {"text": kinds["news"], "detail": True})
        time.sleep(1)
        print(
            f"\nWhile the only worker cuts {large:,} characters with `detail`, a short request takes "
            f"{median(waits):.0f} ms (median of {len(waits)}), and at worst {max(waits):.0f} ms. "
            f"Afterwards the worker holds {server.worker_megabytes():.0f} MB of its own."
        )


if __name__ == "__main__":
    main()
