"""A real `qiefen serve` on loopback."""

import contextlib
import json
import os
import subprocess
import sys
from pathlib import Path

import psutil
import requests

from tests.support.valkey import REDIS_TIMEOUT, free_port, wait_for

ROOT = Path(__file__).parents[2]


class Server:
    """`with Server(directory, workers=2, **settings) as server:`, where settings become QIEFEN_* variables.

    Without `redis_url` it runs its embedded store. It can be started again after `stop` or `kill`.
    `root` is the checkout to run.
    """

    def __init__(self, directory, workers=2, root=ROOT, **settings):
        self.root = root
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.data_dir = Path(settings.get("data_dir", Path(directory, "data")))
        defaults = {"port": self.port, "data_dir": self.data_dir, "redis_timeout": REDIS_TIMEOUT}
        self.settings = {**defaults, "workers": workers, **settings}
        self.process = None
        self._log = Path(directory, "log")

    def start(self):
        variables = {f"QIEFEN_{name.upper()}": str(value) for name, value in self.settings.items()}
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "service.cli", "serve"],
                cwd=self.root,
                env=os.environ | variables,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        try:
            wait_for(self._is_ready, 120)
        except BaseException:
            self.kill()
            raise
        return self

    def _is_ready(self):
        assert self.process.poll() is None, self.log()
        with contextlib.suppress(requests.ConnectionError):
            return len(self.worker_pids()) == self.settings["workers"] and self.get("/healthz").ok

    def request(self, method, path, **options):
        """Each call is a new connection, so any worker may answer."""
        with requests.Session() as session:
            session.trust_env = False
            return session.request(method, self.url + path, **{"timeout": 120, **options})

    def get(self, path, **options):
        return self.request("GET", path, **options)

    def post(self, path, **options):
        return self.request("POST", path, **options)

    def delete(self, path, **options):
        return self.request("DELETE", path, **options)

    def log(self):
        return self._log.read_text("utf-8", "replace")

    def log_records(self):
        whole_lines = self.log().split("\n")[:-1]
        return [json.loads(line) for line in whole_lines if line.startswith("{")]

    def worker_pids(self):
        """The HTTP workers that are alive: forks of the master, unlike the store and the job worker."""
        master = psutil.Process(self.process.pid)
        pids = []
        for child in master.children():
            with contextlib.suppress(psutil.Error):
                if child.cmdline() == master.cmdline():
                    pids.append(child.pid)
        return pids

    def descendants(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def stop(self):
        """SIGTERM. Returns the exit status."""
        self.process.terminate()
        return self.process.wait(120)

    def kill(self):
        """SIGKILL for the service and everything it started."""
        if self.process.poll() is not None:
            return
        family = self.descendants()
        self.process.kill()
        self.process.wait()
        for process in family:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
        wait_for(lambda: not any(map(is_running, family)))

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        try:
            self.stop()
        finally:
            self.kill()


def is_running(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
