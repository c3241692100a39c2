"""Waits until a master's replicas have all that it has."""

from typing import Any

import redis

from service.store.errors import StoreUnavailable
from service.store.keys import key
from service.store.servers.script import Script

# WAIT covers only what came before its own connection's last write, so a request that changed nothing
# must write too. Deleting comes first, because a server that is out of memory lets only such a script go on.
_WRITE_NOTHING = Script("""
redis.call('DEL', KEYS[1])
redis.call('SET', KEYS[1], '')
redis.call('DEL', KEYS[1])
""")


def wait_for_replicas(connection: Any, tag: str, required: int, seconds: float) -> None:
    """`connection` is a client with a single connection, to the master of `tag`."""
    try:
        _WRITE_NOTHING(connection, [key(tag, "absent")])
        replicas = connection.wait(required, max(1, round(seconds * 1000)))
    except redis.ResponseError as error:
        # Without the cause, so that the write before this is not sent to a new master as well.
        raise StoreUnavailable(f"Redis did not confirm that its replicas have the change: {error}") from None
    if replicas < required:
        raise StoreUnavailable(f"the change reached {replicas} of the {required} replicas required")
