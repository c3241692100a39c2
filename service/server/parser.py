"""gunicorn's parser, made to take Chinese in a URL as curl sends it: not percent-encoded."""

import re
from typing import Any

from gunicorn.http import Request, RequestParser
from gunicorn.http.errors import LimitRequestLine

#: Well past the limit on a request line, which gunicorn checks when the line has ended.
_LONGEST_UNFINISHED_LINE = 1 << 14
_NOT_ASCII = re.compile(rb"[\x80-\xff]")


class _Request(Request):  # type: ignore[misc]
    def read_into(self, unreader: Any, buf: bytearray, stop: bool = False) -> None:
        """Reads more of the request's head, whose first line has the URL."""
        super().read_into(unreader, buf, stop)
        end = buf.find(b"\n")
        line = buf[: len(buf) if end < 0 else end]
        # gunicorn may blame the headers for a URL that fills its buffer.
        if len(line) > _LONGEST_UNFINISHED_LINE:
            raise LimitRequestLine(len(line))
        if not line.isascii():
            buf[: len(line)] = _NOT_ASCII.sub(lambda byte: b"%%%02X" % byte[0][0], line)


class Parser(RequestParser):  # type: ignore[misc]
    mesg_class = _Request
