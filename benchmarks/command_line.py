"""`qiefen segment`: speed beside a loop over rjieba and by workers, memory, and time to the first result."""

import contextlib
import csv
import functools
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
import pyarrow as pa
import pyarrow.parquet as pq

from benchmarks import corpora
from benchmarks.timing import median_seconds
from segmenters.cores import usable_cores

SEGMENT = [sys.executable, "-m", "qiefen", "segment"]
RJIEBA_LOOP = """
import sys, rjieba
with open(sys.argv[1], encoding="utf-8") as lines, open(1, "w", encoding="utf-8") as out:
    for line in lines:
        out.write(" ".join(rjieba.cut(line.rstrip("\\n"))) + "\\n")
"""


def seconds_to_first_result() -> float:
    started = time.perf_counter()
    with subprocess.Popen(SEGMENT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        assert process.stdin and process.stdout
        process.stdin.write("欢迎各校学生前来参观\n".encode())
        process.stdout.readline()
        return time.perf_counter() - started


def run(path: Path, workers: int, *options: str) -> tuple[float, int]:
    """Seconds from start to exit, and the peak bytes of all its processes, shared pages counted once."""
    started, peak = time.perf_counter(), 0
    with subprocess.Popen(
        [*SEGMENT, "--workers", str(workers), *options, str(path)], stdout=subprocess.DEVNULL
    ) as process:
        parent = psutil.Process(process.pid)
        while process.poll() is None:
            with contextlib.suppress(psutil.Error, subprocess.TimeoutExpired):
                peak = max(peak, sum(each.memory_full_info().pss for each in (parent, *parent.children())))
                process.wait(0.2)
    if process.returncode:
        raise SystemExit("qiefen segment failed")
    return time.perf_counter() - started, peak


def against_rjieba(path: Path) -> str:
    sentences = corpora.texts("msr-test")
    size = path.write_bytes(("\n".join(sentences) + "\n").encode() * 200)
    commands = {"ours": [*SEGMENT, "--workers", "1"], "rjieba": [sys.executable, "-c", RJIEBA_LOOP]}
    jobs = {
        name: functools.partial(subprocess.check_call, [*command, path], stdout=subprocess.DEVNULL)
        for name, command in commands.items()
    }
    seconds = median_seconds(jobs, rounds=3)
    return (
        f"On {size / 1e6:.0f} MB of msr-test's sentences, one to a line, one worker is "
        f"{seconds['rjieba'] / seconds['ours']:.2f} times as fast as a Python loop over rjieba (median of 3)."
    )


def main() -> None:
    lines, cores = corpora.texts("pd1998-02"), usable_cores()
    print("| Input | Workers | M characters/s | Peak memory |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input.txt")
        for copies, line_end, workers in [(8, "\n", 1), (8, "\n", cores), (40, "\n", cores), (40, "", cores)]:
            text = (line_end.join(lines) + line_end) * copies
            size = path.write_bytes(text.encode())
            seconds, peak = run(path, workers)
            shape = f"{size / 1e6:.0f} MB{'' if line_end else ' on one line'}"
            print(f"| {shape} | {workers} | {len(text) / seconds / 1e6:.1f} | {peak / 1e6:.0f} MB |")
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("id", "text"), *enumerate(lines * 8)])
        parquet = path.with_suffix(".parquet")
        pq.write_table(pa.table({"text": lines * 8}), parquet, use_dictionary=False)
        for form, table in [("CSV", path), ("Parquet", parquet)]:
            seconds, peak = run(table, cores, "--column", "text")
            shape, speed = (
                f"{table.stat().st_size / 1e6:.0f} MB as {form}",
                8 * sum(map(len, lines)) / seconds,
            )
            print(f"| {shape} | {cores} | {speed / 1e6:.1f} | {peak / 1e6:.0f} MB |")
        print(f"\n{against_rjieba(path)}")
    first = statistics.median(seconds_to_first_result() for _ in range(9))
    print(f"\nFrom the start of the process to its first result: {first:.2f} s (median of 9).")


if __name__ == "__main__":
    main()
