"""Servers on loopback for the HTTP benchmarks, and what they cost."""

import contextlib
import http.client
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import orjson
import psutil

from benchmarks import corpora

MEGABYTE = 1e6
QIEFEN = ("service.cli", "serve")


class Client:
    """One kept-alive connection."""

    def __init__(self, port: int) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=300)

    def send(self, method: str, path: str, body: object = None) -> tuple[int, bytes]:
        data = None if body is None else orjson.dumps(body)
        try:
            self._connection.request(method, path, data, {"Content-Type": "application/json"})
            response = self._connection.getresponse()
            return response.status, response.read()
        except (OSError, http.client.HTTPException):
            self._connection.close()
            raise

    def call(self, method: str, path: str, body: object = None) -> Any:
        """The JSON of an answer that must be a success."""
        status, data = self.send(method, path, body)
        if status >= 300:
            raise RuntimeError(f"{method} {path} gave {status}: {data.decode()}")
        return orjson.loads(data)

    def call_undegraded(self, method: str, path: str, body: object = None) -> Any:
        """As `call`, but an answer made without the store would spoil the figures, and ends the run."""
        answer = self.call(method, path, body)
        if "degraded" in answer:
            raise SystemExit("The store did not answer in time; run this on a quiet machine.")
        return answer


class Server:
    def __init__(self, pid: int, port: int) -> None:
        self.port = port
        self._master = psutil.Process(pid)

    def workers(self) -> list[psutil.Process]:
        return [child for child in self._master.children() if child.cmdline() == self._master.cmdline()]

    def cpu_seconds(self) -> float:
        """Of the workers and the embedded store."""
        return sum(sum(process.cpu_times()[:2]) for process in self._master.children(recursive=True))

    def worker_megabytes(self) -> float:
        """The most that any worker has written and shares with no other: no pages of a model's file."""
        sizes = (sum(area.private_dirty for area in worker.memory_maps()) for worker in self.workers())
        return float(max(sizes)) / MEGABYTE

    def store_megabytes(self) -> float:
        stores = [child for child in self._master.children(recursive=True) if "valkey" in child.name()]
        return float(stores[0].memory_info().rss) / MEGABYTE


@contextlib.contextmanager
def running(module: Sequence[str] = QIEFEN, workers: int = 2) -> Iterator[Server]:
    """Runs `python -m MODULE...` with the default settings, its log going to a file."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as directory, Path(directory, "log").open("w+") as log:
        variables = {name: value for name, value in os.environ.items() if not name.startswith("QIEFEN_")}
        variables |= {"QIEFEN_PORT": str(port), "QIEFEN_WORKERS": str(workers), "QIEFEN_DATA_DIR": directory}
        with subprocess.Popen([sys.executable, "-m", *module], env=variables, stderr=log) as process:
            try:
                server = Server(process.pid, port)
                while process.poll() is None and not (_listens(port) and len(server.workers()) == workers):
                    time.sleep(0.1)
                if process.returncode is not None:
                    raise SystemExit(f"{' '.join(module)} did not start:\n{Path(log.name).read_text()}")
                yield server
            finally:
                process.terminate()


def _listens(port: int) -> bool:
    with socket.socket() as sock:
        return sock.connect_ex(("127.0.0.1", port)) == 0


def sentences(*names: str) -> list[str]:
    """The distinct sentences of some corpora."""
    lines = (line for name in names for line in corpora.texts(name))
    return list(dict.fromkeys(found for line in lines for found in re.findall("[^。！？]+[。！？]?", line)))


def corrections(name: str, count: int) -> list[dict[str, list[str]]]:
    return [{"words": words} for words in corpora.gold(name)[:count]]
