"""Finds out, without changing anything, whether a master would take a write."""

import contextlib
import os
import shutil
from typing import Any

import redis

from service.store.keys import key
from service.store.servers.script import Script

#: With less room than this a disk counts as full.
_LEAST_FREE_BYTES = 1 << 20
# Like a correction, it sets a value, adds to a stream and uses an undeclared key. None of them exists.
_WRITE_NOTHING = Script("""
redis.call('SET', KEYS[1], '', 'XX')
redis.call('XADD', KEYS[1] .. ':stream', 'NOMKSTREAM', '*', 'field', '')
""")


def try_writing(client: Any, tag: str) -> None:
    """Raises what a write would: the server is a replica, is out of memory, cannot save or bars scripts."""
    # A write needs both ways of calling a script, and a server may allow only one.
    client.eval(_WRITE_NOTHING.source, 1, key(tag, "absent"))
    _WRITE_NOTHING(client, [key(tag, "absent")])


def is_disk_full(directory: str | bytes | os.PathLike[str]) -> bool:
    try:
        return shutil.disk_usage(directory).free < _LEAST_FREE_BYTES
    except OSError:
        return False


def has_full_disk(client: Any) -> bool:
    """For a server on this machine. One that syncs every write seems well until a write ends it."""
    with contextlib.suppress(redis.ResponseError, KeyError):
        return is_disk_full(client.config_get("dir")["dir"])
    return False
