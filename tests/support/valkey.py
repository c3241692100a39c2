"""Real servers on loopback, and the faults that can befall them."""

import contextlib
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from service.store.errors import StoreUnavailable
from service.store.servers.embedded import server_binary

#: Patient, so that a loaded machine is not taken for a fault.
REDIS_TIMEOUT = 20


def wait_for(condition, seconds=60):
    """Polls until `condition()` is true, and returns its value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting after {seconds} s"
        time.sleep(0.02)
    return value


def eventually(write):
    """Repeats `write()` while the store is unavailable, and returns its value."""

    def attempt():
        with contextlib.suppress(StoreUnavailable):
            return write()

    return wait_for(attempt, 120)


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


class Valkey:
    """`with Valkey() as server:` gives `.url` and `.client`. `config` holds lines of valkey.conf.

    It listens on a Unix socket, and with `tcp` on a loopback port too. Its data outlives `stop` and `kill`.
    """

    def __init__(self, *config, tcp=False, password=None, binary=None, sentinel=False):
        self.directory = Path(tempfile.mkdtemp(prefix="valkey-"))
        self.port = free_port() if tcp else 0
        path = self.directory / "s"
        self.url = f"redis://127.0.0.1:{self.port}" if tcp else f"unix://{path}"
        self.client = redis.Redis(
            unix_socket_path=str(path), password=password, protocol=2, retry=Retry(NoBackoff(), 0)
        )
        lines = [f"port {self.port}", "bind 127.0.0.1", f"unixsocket {path}", "logfile log"]
        if not sentinel:
            lines += ["appendonly yes", "appendfsync no", 'save ""', "repl-diskless-sync-delay 0"]
        if password:
            lines.append(f'requirepass "{password}"')
        (self.directory / "conf").write_text("\n".join([*lines, *config, ""]))
        self._command = [binary or server_binary(), str(self.directory / "conf")] + ["--sentinel"] * sentinel
        self.process = None

    def start(self):
        self.process = subprocess.Popen(self._command, cwd=self.directory)
        wait_for(self._answers)
        return self

    def _answers(self):
        assert self.process.poll() is None, (self.directory / "log").read_text()
        with contextlib.suppress(redis.ConnectionError, redis.TimeoutError):
            return self.client.ping()

    def stop(self):
        self.process.terminate()
        self.process.wait()

    def kill(self):
        self.process.kill()
        self.process.wait()

    def freeze(self):
        self.process.send_signal(signal.SIGSTOP)

    def thaw(self):
        self.process.send_signal(signal.SIGCONT)

    def flush(self):
        self.client.flushall()

    def save_copy(self):
        """Keeps the data as it is now, for `restart_from_copy`."""
        shutil.copytree(self.directory / "appendonlydir", self.directory / "copy")

    def restart_from_copy(self):
        self.kill()
        shutil.rmtree(self.directory / "appendonlydir")
        shutil.copytree(self.directory / "copy", self.directory / "appendonlydir")
        self.start()

    def restart_empty(self):
        self.kill()
        shutil.rmtree(self.directory / "appendonlydir")
        self.start()

    def close(self):
        self.client.close()
        if self.process:
            self.kill()
        shutil.rmtree(self.directory, ignore_errors=True)

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.close()
