"""How a namespace is kept in Redis, and how its scripts are run.

The keys, after `qiefen:{ns:NAME}:`, are:

    head                    JSON, see Head; every write changes it in the same atomic step
    log                     stream of the corrections; the id of an entry is the id of the correction
    words, words:base       stream of changes to the dictionary, and the dictionary at one point of it
    receipts[:times]        the answers to requests with an idempotency key, for a day
    feed                    the digest of the word feed, and when it last changed
    learned                 the models that have learned state, by last use
    learned:MODEL:deltas    what each stretch of the log changed, by the sequence number it ends at
    learned:MODEL:latest    a checkpoint in chunks; `previous` is the one before, kept for undo
    learned:MODEL:pending   how much has been added since the last checkpoint
    upload:TOKEN            a large value on its way in; it expires if it is not taken

Everything under `learned` follows from the log, and may be deleted.
"""

import functools
import re
import secrets
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import orjson

from service.store.errors import StoredFormatError
from service.store.keys import key, namespace_tag, require_format
from service.store.servers.connection import Argument, Script, Store

T = TypeVar("T")

UPLOAD_SECONDS = 3600
#: What even an overloaded server takes in. A larger write is given more time.
_VALUES_IN_A_SECOND = 5000
_LUA_DIR = Path(__file__).parent / "lua"
_MARK = re.compile(r"(0|[1-9][0-9]{0,13})-(0|[1-9][0-9]{0,13})")


class Mark(NamedTuple):
    """A place in a stream. If Redis goes back in time a sequence number comes again, but not its nonce."""

    sequence: int
    nonce: int

    @classmethod
    def parse(cls, text: str) -> "Mark":
        if not (found := _MARK.fullmatch(text)):
            raise ValueError(f"{text!r} is not an id")
        return cls(int(found[1]), int(found[2]))

    def __str__(self) -> str:
        return f"{self.sequence}-{self.nonce}"


START = Mark(0, 0)


@dataclass(frozen=True)
class Head:
    """A namespace at one revision. The defaults are those of a namespace that does not exist."""

    #: As stored. Two heads are the same state if and only if these are equal.
    stored: bytes | None = None
    revision: int = 0
    #: Random, and new at each revision.
    token: str = "0"
    #: Milliseconds since 1970.
    modified: int = 0
    #: Random, and new whenever the log changes other than by growing.
    epoch: str = ""
    #: The last sequence number given to a correction.
    sequence: int = 0
    corrections: int = 0
    #: The newest correction.
    last: Mark = START
    #: The newest change to the dictionary; its sequence number counts the entries ever written.
    words: Mark = START


class NamespaceKeys:
    """The keys of one namespace in one store."""

    def __init__(self, store: Store, name: str) -> None:
        self.store = store
        self.name = name
        self.tag = namespace_tag(name)
        self.head_key = self.key("head")

    def key(self, *parts: str) -> str:
        return key(self.tag, *parts)

    def new_upload_key(self) -> str:
        return self.key("upload", secrets.token_hex(8))

    def call(self, operation: Callable[[Any], T]) -> T:
        return self.store.call(self.tag, operation)

    def stored_head(self) -> bytes | None:
        return self.store.get(self.tag, self.head_key)

    def head(self) -> Head:
        return self.parse_head(self.stored_head())

    def parse_head(self, stored: bytes | None) -> Head:
        if stored is None:
            return Head()
        holder = f"the namespace {self.name!r}"
        try:
            fields = orjson.loads(stored)
            require_format(fields.pop("format", None), holder)
            marks = {name: Mark.parse(fields[name]) for name in ("last", "words")}
            return Head(stored, **(fields | marks))
        except (ValueError, KeyError, TypeError, AttributeError):
            raise StoredFormatError(f"{holder} is damaged: its head cannot be read") from None

    def run(self, script: str, *values: Argument, **request: object) -> list[Any]:
        """Runs lua/`script`.lua. The first item of a reply is a word for the outcome."""
        arguments = _arguments(request, values)
        return self._reply(self.store.run(self.tag, _script(script), self._script_keys(), arguments))

    def write(self, script: str, *values: Argument, keys: Sequence[str] = (), **request: object) -> list[Any]:
        """Like `run`, for a change that is to be acknowledged: it waits for the required replicas."""
        all_keys, arguments = [*self._script_keys(), *keys], _arguments(request, values)
        reply = self.store.write(
            self.tag,
            lambda client: _script(script)(client, all_keys, arguments),
            extra_seconds=len(values) // _VALUES_IN_A_SECOND,
        )
        return self._reply(reply)

    def _script_keys(self) -> list[str]:
        # While a Cluster moves the slot, a script could fail halfway at a key that has left. Naming a key
        # that never exists makes the node refuse it before it starts.
        return [self.head_key, self.key("absent")]

    def _reply(self, reply: list[Any]) -> list[Any]:
        if reply[0] == b"unreadable":
            self.parse_head(reply[1])
        return [reply[0].decode(), *reply[1:]]


def _arguments(request: dict[str, object], values: Sequence[Argument]) -> list[Argument]:
    given = {name: str(value) if isinstance(value, Mark) else value for name, value in request.items()}
    # Lua's JSON keeps 14 digits of a number.
    fresh = {"token": secrets.token_hex(8), "nonce": secrets.randbits(31), "now": time.time_ns() // 10**6}
    return [
        orjson.dumps({name: value for name, value in given.items() if value is not None} | fresh),
        *values,
    ]


@functools.cache
def _script(name: str) -> Script:
    return Script("\n".join((_LUA_DIR / f"{part}.lua").read_text("utf-8") for part in ("prelude", name)))
