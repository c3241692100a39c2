"""Requests a second over HTTP, beside an empty route and Flask + rjieba. Needs wrk."""

import argparse
import random
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple

import orjson

from benchmarks import serving

BATCH_SIZE = 200
CORRECTIONS = 300
LONG_TEXT = 100_000


class Case(NamedTuple):
    name: str
    server: serving.Server
    path: str
    bodies: Sequence[object]
    #: The place in the list of the case it is compared with.
    baseline: int


class Run(NamedTuple):
    rate: float
    cpu_microseconds: float
    p99_milliseconds: float


def load(case: Case, seconds: int, connections: int) -> Run:
    with tempfile.NamedTemporaryFile() as bodies:
        bodies.write(b"\n".join(map(orjson.dumps, case.bodies)))
        bodies.flush()
        script = Path(__file__).with_suffix(".lua")
        options = ["-t1", f"-c{connections}", f"-d{seconds}s", "--timeout=30s", f"--script={script}"]
        url = f"http://127.0.0.1:{case.server.port}{case.path}"
        before = case.server.cpu_seconds()
        output = subprocess.check_output(["wrk", *options, url, "--", bodies.name], text=True)
    requests, microseconds, failures, p99 = map(float, output.splitlines()[-1].split())
    if failures or not requests:
        raise SystemExit(f"{case.name}: requests failed\n{output}")
    return Run(
        requests / microseconds * 1e6, (case.server.cpu_seconds() - before) / requests * 1e6, p99 / 1e3
    )


def cpu_microseconds(server: serving.Server, body: object, times: int = 20) -> float:
    """The workers', for one of several requests. The first few are left out, since they touch new memory."""
    client, readings = serving.Client(server.port), []
    for count in (3, times):
        for _ in range(count):
            client.call_undegraded("POST", "/segment", body)
        readings.append(sum(sum(worker.cpu_times()[:2]) for worker in server.workers()))
    return (readings[1] - readings[0]) / times * 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=2, help="of each run")
    parser.add_argument("--rounds", type=int, default=3, help="the cases take turns; the median counts")
    parser.add_argument("--connections", type=int, default=16)
    arguments = parser.parse_args()
    if not shutil.which("wrk"):
        raise SystemExit("This benchmark needs wrk on the PATH.")

    texts = serving.sentences("msr-test", "pku-test", "novel-test", "medicine-test")
    random.Random(0).shuffle(texts)
    singles = [{"text": text} for text in texts]
    firsts = range(0, len(texts) - BATCH_SIZE, BATCH_SIZE)
    batches = [{"texts": texts[first : first + BATCH_SIZE]} for first in firsts]
    detailed = [{**batch, "detail": True} for batch in batches]
    long_text = "".join(texts)[:LONG_TEXT]
    with serving.running() as ours, serving.running(["benchmarks.http_baselines"]) as theirs:
        feedback = {"corrections": serving.corrections("msr-train-tenth", CORRECTIONS), "namespace": "taught"}
        serving.Client(ours.port).call("POST", "/feedback", feedback)
        taught = f"Qiefen, {CORRECTIONS} corrections"
        cases = [
            Case("1 sentence | empty route", theirs, "/empty", singles, 0),
            Case("1 sentence | Flask + rjieba", theirs, "/segment", singles, 0),
            Case("1 sentence | Qiefen", ours, "/segment", singles, 0),
            Case(f"1 sentence | {taught}", ours, "/segment", _in_namespace(singles), 0),
            Case(f"{BATCH_SIZE} sentences | Flask + rjieba", theirs, "/segment", batches, 4),
            Case(f"{BATCH_SIZE} sentences | Qiefen", ours, "/segment", batches, 4),
            Case(f"{BATCH_SIZE} sentences | {taught}", ours, "/segment", _in_namespace(batches), 4),
            Case(f"{BATCH_SIZE} sentences | Qiefen, `detail`", ours, "/segment", detailed, 4),
        ]
        rounds = [
            [load(case, arguments.seconds, arguments.connections) for case in cases]
            for _ in range(arguments.rounds)
        ]
        megabytes = ours.worker_megabytes()
        long_detail = cpu_microseconds(ours, {"text": long_text, "detail": True}) / len(long_text)

    runs = [Run(*map(median, zip(*tries, strict=True))) for tries in zip(*rounds, strict=True)]
    print("| Request | Server | Requests/s | Against the first of its kind | CPU µs a request | p99 ms |")
    print("|---|---|---:|---:|---:|---:|")
    for case, run in zip(cases, runs, strict=True):
        ratio = run.rate / runs[case.baseline].rate
        print(
            f"| {case.name} | {run.rate:,.0f} | {ratio:.0%} | {run.cpu_microseconds:,.0f} "
            f"| {run.p99_milliseconds:.1f} |"
        )
    print(
        f"\n2 workers, {arguments.connections} connections, {len(texts):,} different sentences of "
        f"{mean(map(len, texts)):.0f} characters on average. "
        f"Afterwards a worker holds {megabytes:.0f} MB of its own."
    )
    print(
        f"\nBatches with {CORRECTIONS} corrections run at {runs[6].rate / runs[4].rate:.2f} times the speed "
        f"of Flask + rjieba. In a text of {len(long_text):,} characters with `detail`, a character costs "
        f"{long_detail:.2f} µs of a worker's CPU."
    )


def _in_namespace(bodies: Sequence[Mapping[str, object]]) -> list[object]:
    return [{**body, "namespace": "taught"} for body in bodies]


if __name__ == "__main__":
    main()
