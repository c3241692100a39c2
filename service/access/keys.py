"""API keys: how the operator writes them, and what each may do."""

import hashlib
import hmac
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from service.errors import Problem
from service.schemas.common import NAME_PATTERN

Scope = Literal["read", "write", "admin"]

SHORTEST_KEY = 16
#: Each scope includes those before it.
SCOPES: tuple[Scope, ...] = ("read", "write", "admin")


@dataclass(frozen=True)
class Access:
    """What the sender of a request may do."""

    scope: Scope
    #: None for all of them
    namespaces: frozenset[str] | None = None
    #: The key's place in the setting, from 1. It stands for the key in logs.
    number: int = 0
    digest: bytes = field(default=b"", repr=False)

    def allows(self, namespace: str) -> bool:
        return self.namespaces is None or namespace in self.namespaces

    def require_scope(self, scope: Scope) -> None:
        if SCOPES.index(self.scope) < SCOPES.index(scope):
            detail = f"this needs a key with the {scope} scope, and yours has {self.scope}"
            raise Problem(403, "insufficient_scope", detail)

    def require_namespace(self, namespace: str) -> None:
        if not self.allows(namespace):
            allowed = ", ".join(sorted(self.namespaces or ()))
            detail = f"your key may not use the namespace {namespace!r}; use one of {allowed}"
            raise Problem(403, "namespace_forbidden", detail, "namespace")

    def require_all_namespaces(self) -> None:
        if self.namespaces is not None:
            detail = "this affects every namespace, so it needs a key that is not tied to some of them"
            raise Problem(403, "namespace_forbidden", detail)


ANONYMOUS = Access("admin")


def parse_keys(setting: str) -> list[Access]:
    """Reads `KEY:SCOPE[:NAMESPACE...]`, separated by commas or whitespace. Errors never quote a key."""
    keys: list[Access] = []
    for number, entry in enumerate(setting.replace(",", " ").split(), 1):
        secret, *rest = entry.split(":")
        scope = next((scope for scope in SCOPES if rest[:1] == [scope]), None)
        if scope is None:
            raise ValueError(f"key {number} has no scope; write KEY:read, KEY:write or KEY:admin")
        if len(secret) < SHORTEST_KEY or not secret.isascii():
            raise ValueError(f"key {number} must be at least {SHORTEST_KEY} ASCII characters long")
        if not all(re.fullmatch(NAME_PATTERN, name) for name in rest[1:]):
            raise ValueError(f"key {number} is tied to a namespace whose name is not valid")
        if find_key(keys, secret):
            raise ValueError(f"key {number} is given twice")
        keys.append(Access(scope, frozenset(rest[1:]) or None, number, _digest(secret)))
    if setting and not keys:
        raise ValueError("it holds no key; unset it to run without keys")
    return keys


def find_key(keys: Sequence[Access], secret: str) -> Access | None:
    """Takes the same time whichever key matches, and however much of one does."""
    digest = _digest(secret)
    matches = [key for key in keys if hmac.compare_digest(key.digest, digest)]
    return matches[0] if matches else None


def _digest(secret: str) -> bytes:
    return hashlib.sha256(secret.encode(errors="replace")).digest()
