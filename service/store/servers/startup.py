"""What is checked once, before the service takes requests."""

from typing import Any

import redis

from service.store.errors import StoreError
from service.store.keys import FIRST_FORMAT, META_TAG, key, require_format
from service.store.servers.connection import Script, Store
from service.store.servers.url import describe

FORMAT_KEY = key(META_TAG, "format")
_OLDEST_SERVER = (6, 2)
# Like the scripts for namespaces and models, it works out the name of a key from that of another.
_USE_AN_UNDECLARED_KEY = Script("return redis.call('EXISTS', KEYS[1] .. ':undeclared')")


def check_store(store: Store) -> list[str]:
    """Warnings about settings that could lose corrections.

    Raises StoreUnavailable, or another StoreError if this release must not use the store.
    """
    require_store_format(store)
    _require_undeclared_keys(store)
    return [
        f"Redis at {describe(address)} {risk}"
        for address, risks in store.on_each_master(lambda client: _risks(client, store)).items()
        for risk in risks
    ]


def require_store_format(store: Store) -> None:
    found = store.get(META_TAG, FORMAT_KEY)
    if found is None:
        store.call(META_TAG, lambda client: client.set(FORMAT_KEY, FIRST_FORMAT, nx=True))
    else:
        require_format(int(found) if found.isdigit() else None, "the data in Redis")


def _require_undeclared_keys(store: Store) -> None:
    try:
        store.run(META_TAG, _USE_AN_UNDECLARED_KEY, [FORMAT_KEY])
    except redis.ResponseError as error:
        raise StoreError(
            "Qiefen needs Lua scripts that may use undeclared keys with the hash tag of a declared one, "
            f"and this server refused one ({error}); use Redis or Valkey, or allow that, as Dragonfly's "
            "--default_lua_flags=allow-undeclared-keys does"
        ) from None


def _risks(client: Any, store: Store) -> list[str]:
    try:
        info = client.info()
    except redis.ResponseError:
        return ["does not allow INFO, so its eviction and persistence settings were not checked"]
    version = str(info.get("redis_version", "7.0"))
    if tuple(map(int, version.split(".")[:2])) < _OLDEST_SERVER:
        raise StoreError(f"Redis {version} is too old; Qiefen needs Redis 6.2 or later, or Valkey")

    risks = []
    policy = info.get("maxmemory_policy", "")
    if policy.startswith("allkeys"):
        risks.append(f"may evict corrections: maxmemory-policy is {policy}; set it to noeviction")
    elif policy.startswith("volatile") and info.get("maxmemory"):
        risks.append(
            f"may evict idempotency keys, so that a retry counts twice: maxmemory-policy is {policy}; "
            "set it to noeviction"
        )
    if not info.get("aof_enabled"):
        risks.append("loses all corrections since its last snapshot if it crashes: set appendonly yes")
    else:
        risks += _sync_risks(client)
    if info.get("connected_slaves") and not store.settings.redis_min_replicas:
        risks.append(
            "has replicas, and a failover may lose the latest corrections: set QIEFEN_REDIS_MIN_REPLICAS=1"
        )
    return risks


def _sync_risks(client: Any) -> list[str]:
    try:
        config = client.config_get("*appendfsync*")
    except redis.ResponseError:
        return ["does not allow CONFIG GET, so appendfsync was not checked; it should be always"]
    lost = "may lose the latest corrections in a power cut"
    if config.get("appendfsync") != "always":
        return [f"{lost}: appendfsync is {config.get('appendfsync')}; set it to always"]
    if config.get("no-appendfsync-on-rewrite") == "yes":
        return [f"{lost}: set no-appendfsync-on-rewrite no"]
    return []
