"""A real PostgreSQL server on a socket in a directory of its own. The tests and the benchmarks share it."""

import contextlib
import os
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import psycopg

#: Debian keeps the server off PATH.
SERVERS = ["postgres", *sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin/postgres")), reverse=True)]


@contextlib.contextmanager
def postgres() -> Iterator[str]:
    """Gives the string for `psycopg.connect`."""
    found = next(filter(None, map(shutil.which, SERVERS)), None)
    if found is None:
        raise SystemExit("This needs PostgreSQL's server; on Debian, install the package postgresql.")
    server = Path(found).resolve()
    # Not pytest's directory: another user cannot enter that, and a socket's path must be short.
    with tempfile.TemporaryDirectory(prefix="qiefen-pg-", dir="/tmp") as directory:
        how: dict[str, Any] = {"cwd": directory, "stdout": subprocess.DEVNULL}
        if os.geteuid() == 0:  # the server refuses to run as root
            shutil.chown(directory, "nobody")
            how["user"] = "nobody"
        options = ["--username=qiefen", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync"]
        subprocess.run([server.with_name("initdb"), "data", *options], check=True, **how)
        settings = ["--listen_addresses=", "--port=5432", "--fsync=off", "--log_min_messages=panic"]
        address = f"host={directory} port=5432 user=qiefen dbname=postgres"
        with subprocess.Popen([server, "-D", "data", "-k", directory, *settings], **how) as process:
            try:
                deadline = time.monotonic() + 60
                while not _answers(address):
                    assert process.poll() is None and time.monotonic() < deadline, "PostgreSQL did not start"
                    time.sleep(0.05)
                yield address
            finally:
                process.send_signal(signal.SIGINT)


def _answers(address: str) -> bool:
    with contextlib.suppress(psycopg.OperationalError), psycopg.connect(address):
        return True
    return False
