"""Reads a Redis URL: those of redis-py, and forms with several hosts for Sentinel and Cluster."""

from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

import redis
from redis.backoff import NoBackoff
from redis.connection import parse_url
from redis.retry import Retry

from service.store.errors import StoreError

#: (host, port), or (path, 0) for a Unix socket
Address = tuple[str, int]

_FORMS = (
    "use redis://HOST:PORT/DB, unix://PATH, redis+sentinel://HOST:PORT,HOST:PORT/MASTER/DB or "
    "redis+cluster://HOST:PORT,HOST:PORT, with rediss for TLS and a percent-encoded password"
)


@dataclass(frozen=True)
class RedisUrl:
    addresses: tuple[Address, ...]
    #: With Sentinel, the name of the master; `addresses` are then those of the sentinels.
    master: str | None
    options: dict[str, Any] = field(repr=False)
    sentinel_options: dict[str, Any] = field(repr=False)

    @classmethod
    def parse(cls, url: str) -> "RedisUrl":
        try:
            parsed = cls._parse(url)
            parsed.pool(parsed.addresses[0], 1).make_connection()
        except (ValueError, TypeError, redis.RedisError):
            # The cause may quote the password.
            raise StoreError(f"the Redis URL is not valid or has an unknown option; {_FORMS}") from None
        return parsed

    @classmethod
    def _parse(cls, url: str) -> "RedisUrl":
        scheme, rest = url.split("://", 1)
        scheme, _, kind = scheme.lower().partition("+")
        if scheme == "unix" and not kind:
            options = _options(url)
            path = options.pop("path", None)
            if not path:
                raise ValueError("no path")
            return cls(((path, 0),), None, options, {})
        if scheme not in ("redis", "rediss") or kind not in ("", "sentinel", "cluster"):
            raise ValueError("unknown scheme")

        rest, _, query = rest.partition("?")
        authority, _, path = rest.partition("/")
        credentials, _, hosts = authority.rpartition("@")
        master = None
        if kind == "sentinel":
            master, _, path = path.partition("/")
            if not master:
                raise ValueError("no master")
            master = unquote(master)
        options = _options(f"{scheme}://{credentials}@?{query}")
        if path:
            options["db"] = int(path)
        sentinel_options = {name: value for name, value in options.items() if name.startswith("ssl_")}
        sentinel_options["connection_class"] = options.get("connection_class", redis.Connection)
        for name in ("username", "password"):
            sentinel_options[name] = options.pop(f"sentinel_{name}", None)
        servers = [_options(f"redis://{host}") for host in hosts.split(",")]
        default_port = 26379 if master else 6379
        addresses = tuple((each.get("host", "localhost"), each.get("port", default_port)) for each in servers)
        return cls(addresses, master, options, sentinel_options)

    def pool(self, address: Address, timeout: float, *, sentinel: bool = False) -> redis.ConnectionPool:
        """Connections that never retry: a command that timed out may have run."""
        host, port = address
        options = {
            **(self.sentinel_options if sentinel else self.options),
            **({"host": host, "port": port, "socket_keepalive": True} if port else {"path": host}),
            "socket_timeout": timeout,
            "socket_connect_timeout": timeout,
            "retry": Retry(NoBackoff(), 0),
            "protocol": 2,
            "max_connections": 10_000,
        }
        return redis.ConnectionPool(**options)


def describe(address: Address) -> str:
    host, port = address
    return f"{host}:{port}" if port else host


def _options(url: str) -> dict[str, Any]:
    options: dict[str, Any] = parse_url(url)  # type: ignore[no-untyped-call]
    return options
