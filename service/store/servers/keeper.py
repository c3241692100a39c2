"""Runs the embedded server or job worker, restarts it if it dies, and stops it when standard input closes.

It is a process of its own, so that this also works after the service was killed with SIGKILL.
Usage: keeper.py LOCK_DESCRIPTOR COMMAND...
"""

import select
import subprocess
import sys

EXIT_NOTICE = "The server exited with status"
_POLL_SECONDS = 0.1
_RESTART_SECONDS = 0.5


def _service_ended(wait: float) -> bool:
    return bool(select.select([sys.stdin], [], [], wait)[0])


def keep(lock: int, command: list[str]) -> None:
    while True:
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, pass_fds=[lock]) as server:
            while server.poll() is None:
                if _service_ended(_POLL_SECONDS):
                    server.terminate()
                    return
        print(EXIT_NOTICE, server.returncode, flush=True)
        if _service_ended(_RESTART_SECONDS):
            return


if __name__ == "__main__":
    keep(int(sys.argv[1]), sys.argv[2:])
