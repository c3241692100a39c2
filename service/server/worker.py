"""A gunicorn worker that gives each connection a thread of its own.

gunicorn's threaded worker shares a few threads, so a few slow clients take them all, and it hands
every request from thread to thread. Here a slow client holds up only itself.
"""

import contextlib
import logging
import os
import selectors
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from typing import Any

from gunicorn.http import errors, wsgi
from gunicorn.workers.base import Worker

from service.errors import PROBLEM_TYPE, Problem
from service.server.connection import Connection
from service.server.parser import Parser
from service.server.tuning import return_free_memory

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.1
#: A client's pool connects at once and stays. Without a pause, the first worker awake takes most of it.
_SECONDS_BETWEEN_ACCEPTS = 0.0001
#: While stopping, how long an idle connection stays open for a request that may be on its way.
_LAST_CALL_SECONDS = 1.0
_LARGE_EXCHANGE_BYTES = 2 << 20
#: Small requests leave holes in the heap too, only more slowly.
_SECONDS_BETWEEN_MEMORY_RETURNS = 20


class ConnectionWorker(Worker):  # type: ignore[misc]
    alive: bool

    def run(self) -> None:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTERM])
        self._connections: set[Connection] = set()
        self._threads = ThreadPoolExecutor(self.cfg.worker_connections, "connection")
        self._next_sweep = 0.0
        self._next_memory_return = time.monotonic() + _SECONDS_BETWEEN_MEMORY_RETURNS
        (listener,) = self.sockets
        self._address = listener.getsockname()
        with selectors.DefaultSelector() as selector:
            selector.register(listener, selectors.EVENT_READ)
            while self.alive and self.ppid == os.getppid():
                if selector.select(_TICK_SECONDS):
                    self._make_room()
                    self._accept(listener)
                    time.sleep(_SECONDS_BETWEEN_ACCEPTS)
                self._sweep()
        self.alive = False
        # Clients in the backlog are connected already, and would be reset.
        for _ in range(self.cfg.backlog):
            if not self._accept(listener):
                break
        listener.close()
        self._drain()

    def _accept(self, listener: socket.socket) -> bool:
        if len(self._connections) >= self.cfg.worker_connections:
            return False
        try:
            sock, peer = listener.accept()
            connection = Connection(sock, self.app.client_timeout)
        except (BlockingIOError, ConnectionError):
            return False
        except OSError as error:
            log.warning("cannot accept a connection: %s", error)
            time.sleep(_TICK_SECONDS)
            return False
        self._connections.add(connection)
        self._threads.submit(self._serve, sock, connection, peer)
        return True

    def _make_room(self) -> None:
        """When full, drops the client that has kept us waiting longest."""
        if len(self._connections) < self.cfg.worker_connections:
            return
        waiting = [connection for connection in self._connections.copy() if connection.is_waiting]
        oldest = min(waiting, key=lambda connection: connection.since, default=None)
        if oldest and oldest.since + _LAST_CALL_SECONDS < time.monotonic():
            oldest.cut_off()
        time.sleep(0.005)

    def _sweep(self) -> None:
        now = time.monotonic()
        if now < self._next_sweep:
            return
        self._next_sweep = now + _TICK_SECONDS
        self.notify()
        if now >= self._next_memory_return:
            self._next_memory_return = now + _SECONDS_BETWEEN_MEMORY_RETURNS
            return_free_memory()
        for connection in self._connections.copy():
            unwanted = not self.alive and connection.is_idle and connection.since + _LAST_CALL_SECONDS < now
            if connection.is_waiting and (connection.deadline < now or unwanted):
                connection.cut_off()

    def _drain(self) -> None:
        deadline = time.monotonic() + self.cfg.graceful_timeout
        while self._connections and time.monotonic() < deadline:
            self._sweep()
            time.sleep(0.02)

    def _serve(self, sock: socket.socket, connection: Connection, peer: Any) -> None:
        try:
            # An OSError means that the client has gone.
            with sock, contextlib.suppress(OSError):
                try:
                    for request in Parser(self.cfg, connection, peer):
                        if not self._answer(request, connection, peer):
                            break
                        connection.await_request()
                except errors.ParseException as error:
                    _refuse(connection, error)
                connection.linger()
        except Exception:
            log.exception("unexpected error")
        finally:
            self._connections.discard(connection)

    def _answer(self, request: Any, connection: Connection, peer: Any) -> bool:
        """Whether the connection can carry another request."""
        connection.begin_body()
        response, environ = wsgi.create(request, connection, peer, self._address, self.cfg)
        environ["wsgi.multithread"] = True
        parts = self.wsgi(environ, response.start_response)
        try:
            refused_unread = response.status_code >= 400 and getattr(request.body.reader, "length", 1)
            if refused_unread or not self.alive:
                response.force_close()
            for part in parts:
                response.write(part)
            response.close()
            connection.flush()
        finally:
            if hasattr(parts, "close"):
                parts.close()
        if response.sent + int(environ.get("CONTENT_LENGTH", 0)) > _LARGE_EXCHANGE_BYTES:
            self._next_memory_return = 0.0
        return not response.should_close()


def _refuse(connection: Connection, error: Exception) -> None:
    """Answers what is not HTTP. The error's message quotes the request, so it is not logged."""
    if isinstance(error, errors.LimitRequestLine):
        problem = Problem(414, "uri_too_long", "the URL is too long; send text in the body")
    elif isinstance(error, errors.LimitRequestHeaders):
        problem = Problem(431, "headers_too_large", "the headers are too many or too long; send fewer")
    else:
        problem = Problem(400, "bad_request", f"this is not a valid HTTP/1.1 request: {str(error)[:200]}")
    log.info("refused a malformed request: %s", type(error).__name__)
    body = problem.to_json()
    head = (
        f"HTTP/1.1 {problem.status} {HTTPStatus(problem.status).phrase}\r\nConnection: close\r\n"
        f"Content-Type: {PROBLEM_TYPE}\r\nContent-Length: {len(body)}\r\n\r\n"
    )
    connection.sendall(head.encode() + body)
    connection.flush()
