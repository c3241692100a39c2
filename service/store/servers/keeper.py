"""Runs the embedded server or job worker, restarts it if it dies, and stops it when standard input closes.

It is a process of its own, so that this also works after the service was killed with SIGKILL.
Usage: keeper.py LOCK_DESCRIPTOR COMMAND...
"""

import contextlib
import os
import select
import subprocess
import sys

EXIT_NOTICE = "The server exited with status"
_POLL_SECONDS = 0.1
_RESTART_SECONDS = 0.5


def _service_ended(wait: float) -> bool:
    return bool(select.select([sys.stdin], [], [], wait)[0])


def _say(notice: str) -> None:
    # The log may be on the full disk that ended the server. Unbuffered, so that nothing is left to flush.
    with contextlib.suppress(OSError):
        os.write(sys.stdout.fileno(), f"{notice}\n".encode(errors="replace"))


def keep(lock: int, command: list[str]) -> None:
    while True:
        try:
            with subprocess.Popen(command, stdin=subprocess.DEVNULL, pass_fds=[lock]) as server:
                while server.poll() is None:
                    if _service_ended(_POLL_SECONDS):
                        server.terminate()
                        return
            _say(f"{EXIT_NOTICE} {server.returncode}")
        except OSError as error:
            _say(f"{EXIT_NOTICE} unknown, since it could not be started: {error}")
        if _service_ended(_RESTART_SECONDS):
            return


if __name__ == "__main__":
    keep(int(sys.argv[1]), sys.argv[2:])
