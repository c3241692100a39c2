"""Logs as JSON lines on standard error. They never hold users' text or keys."""

import logging
import os
import traceback
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

import orjson

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)

_STANDARD_ERROR = 2
_LINE = orjson.OPT_APPEND_NEWLINE | orjson.OPT_UTC_Z


def write_line(level: str, message: str, fields: dict[str, Any]) -> None:
    """One write for each line, so that the lines of several workers do not mix."""
    line = {"time": datetime.now(UTC), "level": level, "message": message, "pid": os.getpid(), **fields}
    try:
        os.write(_STANDARD_ERROR, orjson.dumps(line, option=_LINE))
    except OSError:
        # A full disk or a closed pipe must not fail the request.
        return


class JsonHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        fields: dict[str, Any] = {"logger": record.name}
        if current_id := request_id.get():
            fields["request_id"] = current_id
        if record.exc_info and (error := record.exc_info[1]):
            # An exception's own message may quote the request.
            frames = traceback.extract_tb(error.__traceback__)
            fields["exception"] = type(error).__name__
            fields["stack"] = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
        try:
            message = record.getMessage().encode(errors="backslashreplace").decode()
        except (TypeError, ValueError):
            message = str(record.msg)
        write_line(record.levelname.lower(), message, fields)


def configure_logging(level: str) -> None:
    logging.basicConfig(level=level.upper(), handlers=[JsonHandler()], force=True)
    logging.captureWarnings(True)
    # It logs the URLs of lookups, which hold users' text.
    logging.getLogger("urllib3").setLevel(logging.CRITICAL)
