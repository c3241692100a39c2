"""examples/spark_job.py on a real Spark with two executor processes. `make check-spark` runs this file."""

import contextlib
import ipaddress
import json
import os
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import psutil
import pyspark

import qiefen
from tests.support.server import ROOT, Server
from tests.support.users import TERMS

SPARK_HOME = Path(pyspark.__file__).parent
SETTINGS = {
    "spark.ui.enabled": "false",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.eventLog.enabled": "true",
    "spark.eventLog.compress": "false",
    "spark.eventLog.rolling.enabled": "false",
    # Small tasks, which start only when both executors are there.
    "spark.sql.files.maxPartitionBytes": "32k",
    "spark.scheduler.minRegisteredResourcesRatio": "1",
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "200s",
    "spark.cores.max": "2",
}


def pull_a_taught_namespace(directory, texts):
    """Returns the words that the service itself gives."""
    with Server(directory, workers=1) as server, qiefen.Client(server.url, namespace="shop") as client:
        client.correct(["我", "在", "霸王茶姬", "排队"])
        client.add_words(["云杉堡"])
        client.pull().save(directory / "shop.qfp")
        return client.cut_many(texts)


def submit(directory):
    """Runs the job, and returns the addresses on which its processes were seen to listen."""
    settings = SETTINGS | {"spark.eventLog.dir": (directory / "events").as_uri()}
    command = [SPARK_HOME / "bin" / "spark-submit", "--master", "local-cluster[2,1,1024]"]
    command += [f"--conf={name}={value}" for name, value in settings.items()]
    command += [ROOT / "examples" / "spark_job.py", "shop.qfp", directory / "lines.txt", directory / "words"]
    # Spark's workers write under SPARK_HOME, so they get one of their own.
    (directory / "home").mkdir()
    for part in ("bin", "jars", "python"):
        (directory / "home" / part).symlink_to(SPARK_HOME / part)
    variables = {
        "SPARK_HOME": str(directory / "home"),
        "SPARK_LOCAL_IP": "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME": "127.0.0.1",
        "SPARK_LOCAL_DIRS": str(directory),
        "PYSPARK_PYTHON": sys.executable,
        "JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",  # quicker for a short job
    }
    family, addresses, deadline = set(), set(), time.monotonic() + 480
    with (directory / "spark.log").open("wb") as log:
        job = psutil.Popen(
            command, cwd=directory, env=os.environ | variables, stdout=log, stderr=subprocess.STDOUT
        )
    try:
        while job.poll() is None and time.monotonic() < deadline:
            with contextlib.suppress(psutil.Error):
                family.update([job, *job.children(recursive=True)])
            for process in family:
                with contextlib.suppress(psutil.Error):
                    addresses |= {
                        each.laddr.ip for each in process.net_connections() if each.status == "LISTEN"
                    }
            time.sleep(3)
    finally:
        for process in family | {job}:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
    assert job.wait() == 0, (directory / "spark.log").read_text("utf-8", "replace")[-8000:]
    return addresses


def json_lines(paths):
    return [json.loads(line) for path in paths for line in path.read_bytes().splitlines()]


def test_two_executors_cut_as_the_service_does(tmp_path):
    sentences = [text for term in TERMS for text in term.others]
    texts = [f"{k}号云杉堡也有霸王茶姬😀，{text}" for k, text in enumerate(sentences * 20)] + [""]
    (tmp_path / "lines.txt").write_text("\n".join(texts) + "\n", "utf-8")
    (tmp_path / "events").mkdir()
    served = pull_a_taught_namespace(tmp_path, texts)
    assert served == qiefen.Pipeline.load(tmp_path / "shop.qfp").cut_many(texts) != qiefen.cut_many(texts)

    addresses = submit(tmp_path)

    rows = json_lines((tmp_path / "words").glob("part-*.json"))
    assert sorted((row["text"], row["words"]) for row in rows) == sorted(zip(texts, served, strict=True))
    written = Counter()
    for event in json_lines((tmp_path / "events").glob("app-*")):
        if event["Event"] == "SparkListenerTaskEnd":
            written[event["Task Info"]["Executor ID"]] += event["Task Metrics"]["Output Metrics"][
                "Records Written"
            ]
    print(f"\n  Spark {pyspark.__version__}: lines by executor {dict(written)}; it listened on {addresses}")
    assert len(+written) == 2 and "driver" not in written and written.total() == len(texts)
    assert addresses and all(ipaddress.ip_address(ip.removeprefix("::ffff:")).is_loopback for ip in addresses)
