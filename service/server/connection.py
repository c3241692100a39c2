"""A client's socket, as gunicorn's parser and response writer see it."""

import contextlib
import math
import socket
import struct
import time

#: Above the 60 s of common load balancers, so that they are the ones to close.
KEEP_ALIVE_SECONDS = 75
_WRITE_BUFFER_BYTES = 1 << 17


class Connection:
    """One thread reads and writes it. The worker's main thread cuts it off at its deadline."""

    def __init__(self, sock: socket.socket, timeout: float) -> None:
        self._socket = sock
        self._timeout = timeout
        self._unsent: list[bytes] = []
        self._unsent_bytes = 0
        #: No request is under way.
        self.is_idle = True
        #: Its thread waits for the client to send or to read.
        self.is_waiting = False
        #: When it last began to wait for a request.
        self.since = time.monotonic()
        self.deadline = self.since + timeout
        sock.setblocking(True)
        sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        # The kernel's timeout saves the poll that Python's makes before each call.
        seconds, fraction = divmod(timeout, 1)
        sock.setsockopt(
            socket.SOL_SOCKET, socket.SO_SNDTIMEO, struct.pack("ll", int(seconds), int(fraction * 1e6))
        )

    def await_request(self) -> None:
        self.is_idle = True
        self.since = time.monotonic()
        self.deadline = self.since + KEEP_ALIVE_SECONDS

    def begin_body(self) -> None:
        """From here on only a stall counts against the client, so a large upload may take its time."""
        self.is_idle = False
        self.deadline = math.inf

    def recv(self, size: int) -> bytes:
        in_body = self.deadline == math.inf
        if in_body:
            self.deadline = time.monotonic() + self._timeout
        self.is_waiting = True
        try:
            return self._socket.recv(size)
        finally:
            self.is_waiting = False
            if in_body:
                self.deadline = math.inf
            elif self.is_idle:
                self.is_idle = False
                self.deadline = time.monotonic() + self._timeout

    def send(self, data: bytes) -> None:
        """Sends at once: gunicorn uses it for `100 Continue`."""
        self._socket.sendall(data)

    def sendall(self, data: bytes) -> None:
        """Holds small writes until `flush`, so that headers and body leave in one packet."""
        self._unsent.append(data)
        self._unsent_bytes += len(data)
        if self._unsent_bytes > _WRITE_BUFFER_BYTES:
            self.flush()

    def flush(self) -> None:
        data = b"".join(self._unsent)
        self._unsent.clear()
        self._unsent_bytes = 0
        self.is_waiting = True
        self._socket.sendall(data)
        self.is_waiting = False

    def linger(self) -> None:
        """Discards what the client still sends. Closing on unread data would cost it our answer."""
        self._socket.shutdown(socket.SHUT_WR)
        self.is_idle = self.is_waiting = True
        self.since = time.monotonic()
        self.deadline = self.since + self._timeout
        while time.monotonic() < self.deadline and self._socket.recv(1 << 16):
            pass

    def cut_off(self) -> None:
        self.is_waiting = False
        with contextlib.suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
