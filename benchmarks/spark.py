"""Arrow batches beside a call for each row, on one local core of Spark. Needs Java and the group `spark`."""

import functools
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession, functions

import qiefen
from benchmarks import corpora
from benchmarks.timing import median_seconds, table

COPIES = 100


def main() -> None:
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    lines = corpora.texts("msr-test") * COPIES
    builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
    with tempfile.TemporaryDirectory() as folder, builder.getOrCreate() as spark:
        Path(folder, "lines.txt").write_text("\n".join(lines), "utf-8")
        pipeline = spark.sparkContext.broadcast(qiefen.Pipeline("crf"))
        sql: Any = functions  # its stubs do not know this form of arrow_udf
        forms = {
            "`cut` for each row": sql.udf(lambda text: pipeline.value.cut(text), "array<string>"),
            "`cut_arrow` for each batch": sql.arrow_udf(
                lambda texts: pipeline.value.cut_arrow(texts, threads=1), "array<string>"
            ),
        }
        frame = spark.read.text(folder)
        jobs = {
            name: functools.partial(frame.select(cut("value")).write.save, format="noop", mode="append")
            for name, cut in forms.items()
        }
        seconds = median_seconds(jobs, rounds=3)
    characters, by_row = sum(map(len, lines)), seconds["`cut` for each row"]
    rows = [
        [name, f"{characters / each / 1e6:.1f}", f"{by_row / each:.2f}"] for name, each in seconds.items()
    ]
    print(table(["The function", "M chars/s", "Times as fast"], rows))


if __name__ == "__main__":
    main()
