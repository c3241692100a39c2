"""The `qiefen` command: in this process, or as a real one."""

import contextlib
import os
import pty
import subprocess
import sys
import termios

from click.testing import CliRunner

from service.cli import main

QIEFEN = [sys.executable, "-m", "qiefen"]


def qiefen(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@contextlib.contextmanager
def started(*arguments, **streams):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | streams
    with subprocess.Popen([*QIEFEN, *map(str, arguments)], **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def shown_on_terminal(*arguments):
    """What the command writes to standard error when that is a terminal."""
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    shown = b""
    with started(*arguments, stderr=terminal) as process, open(screen, "rb", buffering=0) as reader:
        os.close(terminal)
        with contextlib.suppress(OSError):  # how Linux reports that the other end is closed
            while chunk := reader.read(4096):
                shown += chunk
        assert process.wait() == 0, shown
    return shown.decode()
