"""Starts gunicorn's master on a socket and an application that are ready."""

import errno
import os
import signal
import socket
import time
from typing import Any
from wsgiref.types import WSGIApplication

from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from segmenters.cores import usable_cores
from segmenters.errors import InputError
from service.server.tuning import tune_process
from service.server.worker import ConnectionWorker
from service.settings import Settings

#: The workers of a master that was killed take a moment to let go of the port.
_SECONDS_TO_FREE_PORT = 2


def bind(host: str, port: int) -> socket.socket:
    """The socket does not listen yet, so nobody can connect before the service is ready."""
    deadline = time.monotonic() + _SECONDS_TO_FREE_PORT
    try:
        addresses = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
        family, *_, address = min(addresses, key=lambda found: found[0] != socket.AF_INET)
        with socket.socket(family) as sock:
            sock.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            while True:
                try:
                    sock.bind(address)
                    return sock.dup()
                except OSError as error:
                    if error.errno != errno.EADDRINUSE or time.monotonic() > deadline:
                        raise
                time.sleep(0.1)
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(
            f"cannot listen on {host}:{port}: {cause}; choose another --host or --port"
        ) from None


def default_workers() -> int:
    return min(max(usable_cores(), 2), 8)


def run(app: WSGIApplication, sock: socket.socket, settings: Settings) -> int:
    """Serves until a signal ends it. Only the master returns, with its exit status."""
    tune_process(settings.max_connections)
    # A SIGTERM that came before a new worker had its own handlers would be lost.
    os.register_at_fork(
        before=lambda: signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM]),
        after_in_parent=lambda: signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTERM]),
    )
    master = os.getpid()
    status = 0
    try:
        _Application(app, sock, settings).run()
    except SystemExit as ending:
        status = ending.code if isinstance(ending.code, int) else int(bool(ending.code))
    finally:
        if os.getpid() != master:
            # A worker must not go on to clean up what the master started.
            os._exit(status)
    return status


class _Log(Logger):  # type: ignore[misc]
    def setup(self, cfg: Any) -> None:
        """Leaves gunicorn's messages to the root logger."""
        self.error_log.propagate = True


class _Application(BaseApplication):  # type: ignore[misc]
    def __init__(self, app: WSGIApplication, sock: socket.socket, settings: Settings) -> None:
        self.client_timeout = settings.client_timeout
        self._app = app
        self._options = {
            "bind": f"fd://{sock.detach()}",
            "workers": settings.workers or default_workers(),
            "worker_class": ConnectionWorker,
            "worker_connections": settings.max_connections,
            "preload_app": True,
            "timeout": 120,
            "limit_request_line": 8190,
            "graceful_timeout": settings.shutdown_timeout,
            "logger_class": _Log,
            "control_socket_disable": True,
            # Nothing depends on what a proxy says of the client.
            "forwarded_allow_ips": "",
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        return self._app
