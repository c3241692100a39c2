"""A real PostgreSQL server, which listens only on a socket in a directory of its own."""

import contextlib
import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import psycopg

from tests.support.programs import program
from tests.support.valkey import wait_for


@contextlib.contextmanager
def postgres(*settings):
    """Gives the string for `psycopg.connect`. `settings` are each NAME=VALUE."""
    debians = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin/postgres")), reverse=True)
    server = Path(program("postgres", *debians)).resolve()
    # Not pytest's directory: another user cannot enter that, and a socket's path must be short.
    with tempfile.TemporaryDirectory(prefix="qiefen-pg-", dir="/tmp") as directory:
        how = {"cwd": directory, "stdout": subprocess.DEVNULL}
        if os.geteuid() == 0:  # the server refuses to run as root
            shutil.chown(directory, "nobody")
            how["user"] = "nobody"
        options = ["--username=qiefen", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync"]
        subprocess.run([server.with_name("initdb"), "data", *options], check=True, **how)
        settings = ("listen_addresses=", "port=5432", "fsync=off", "log_min_messages=panic", *settings)
        command = [server, "-D", "data", "-k", directory, *(f"--{each}" for each in settings)]
        address = f"host={directory} port=5432 user=qiefen dbname=postgres"

        def is_ready():
            assert process.poll() is None
            with contextlib.suppress(psycopg.OperationalError), psycopg.connect(address):
                return True

        with subprocess.Popen(command, **how) as process:
            try:
                wait_for(is_ready, 60)
                yield address
            finally:
                process.send_signal(signal.SIGINT)
