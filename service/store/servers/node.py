"""The connections of one process to one server."""

import socket
import threading
import weakref
from typing import Any

import hiredis
import redis

from service.store.keys import META_TAG, key
from service.store.servers.url import Address, RedisUrl

#: Writes and bulk reads may take this many times the timeout of a quick read.
PATIENCE = 3
_SECONDS_BETWEEN_ROLE_CHECKS = 2.0
#: A write that changes nothing. Unlike ROLE, it needs no administrator's rights.
_NO_CHANGE = (b"DEL", key(META_TAG, "absent"))


class Node:
    def __init__(self, url: RedisUrl, address: Address, timeout: float) -> None:
        self.address = address
        self.client = redis.Redis(connection_pool=url.pool(address, timeout * PATIENCE))
        #: Why the server is taken to be down; nothing is sent to it meanwhile.
        self.failure: str | None = None
        #: Its connections may lead to a server that is no longer the master, so a new Node must replace it.
        self.is_outdated = False
        self._quick_pool = url.pool(address, timeout)
        self._idle: list[_QuickConnection] = []

    def get(self, key: str) -> bytes | None:
        """GET at a fraction of the cost of redis-py's pool, retry and metrics layers."""
        command = hiredis.pack_command((b"GET", key))  # type: ignore[arg-type]
        try:
            connection = self._idle.pop()
            return self._exchange(connection, command)
        except (IndexError, redis.ConnectionError):
            # None is idle, or the server closed it since its last use.
            return self._exchange(_QuickConnection(self._quick_pool), command)

    def _exchange(self, connection: "_QuickConnection", command: bytes) -> bytes | None:
        reply = connection.exchange(command)
        self._idle.append(connection)
        if isinstance(reply, hiredis.ReplyError):
            raise redis._parsers.BaseParser.parse_error(str(reply))  # type: ignore[no-untyped-call]
        return reply

    def watch_role(self, closed: threading.Event) -> None:
        """For a master that can be replaced behind its address: once demoted, it still answers reads."""
        arguments = (weakref.ref(self), self._quick_pool, closed)
        threading.Thread(target=_watch_role, args=arguments, name="redis-role", daemon=True).start()

    def close(self) -> None:
        self._idle = []
        self.client.connection_pool.disconnect(inuse_connections=False)


def _watch_role(reference: "weakref.ref[Node]", pool: redis.ConnectionPool, closed: threading.Event) -> None:
    """Keeps one connection as old as the node's oldest, so that it leads to the same server."""
    command = hiredis.pack_command(_NO_CHANGE)  # type: ignore[arg-type]
    try:
        witness = _QuickConnection(pool)
        while not closed.wait(_SECONDS_BETWEEN_ROLE_CHECKS) and reference():
            if "READONLY" in str(witness.exchange(command)):
                break
    except redis.RedisError:
        closed.wait(_SECONDS_BETWEEN_ROLE_CHECKS)
    if node := reference():
        node.is_outdated = True


class _QuickConnection:
    """redis-py connects, with TLS, password and database; after that only the socket is used."""

    def __init__(self, pool: redis.ConnectionPool) -> None:
        # Held because it closes the socket when it is collected.
        self._connection: Any = pool.connection_class(**pool.connection_kwargs)
        self._connection.connect()
        self._socket: socket.socket = self._connection._sock
        self._reader = hiredis.Reader()

    def exchange(self, command: bytes) -> bytes | hiredis.ReplyError | None:
        try:
            self._socket.sendall(command)
            while data := self._socket.recv(4096):
                self._reader.feed(data)
                reply: Any = self._reader.gets()
                if reply is not False:
                    return reply  # type: ignore[no-any-return]
            raise ConnectionResetError("closed by the server")
        except OSError as error:
            self._connection.disconnect()
            kind = redis.TimeoutError if isinstance(error, TimeoutError) else redis.ConnectionError
            raise kind(str(error)) from error
