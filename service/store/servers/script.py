"""Lua scripts."""

import hashlib
from collections.abc import Sequence
from typing import Any

from redis import exceptions

Argument = str | bytes | int | float


class Script:
    """A Lua script, sent by its hash once the server knows it."""

    def __init__(self, source: str) -> None:
        self.source = source
        self._hash = hashlib.sha1(source.encode(), usedforsecurity=False).hexdigest()

    def __call__(self, client: Any, keys: Sequence[str], args: Sequence[Argument] = ()) -> Any:
        try:
            return client.execute_command("EVALSHA", self._hash, len(keys), *keys, *args)
        except exceptions.NoScriptError:
            return client.execute_command("EVAL", self.source, len(keys), *keys, *args)
