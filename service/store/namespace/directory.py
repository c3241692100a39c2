"""The names of the namespaces, and the limit on their number."""

from urllib.parse import unquote

from service.store.errors import LimitExceeded
from service.store.keys import META_TAG, key
from service.store.namespace.layout import NamespaceKeys
from service.store.servers.connection import Script, Store

_NAMES = key(META_TAG, "namespaces")
_ADMIT = Script("""
if redis.call('SISMEMBER', KEYS[1], ARGV[1]) == 0 and redis.call('SCARD', KEYS[1]) >= tonumber(ARGV[2]) then
  return 0
end
redis.call('SADD', KEYS[1], ARGV[1])
return 1
""")


def names(store: Store) -> list[str]:
    return sorted(name.decode() for name in store.call(META_TAG, lambda client: client.smembers(_NAMES)))


def scan(store: Store) -> list[str]:
    """Slower than `names`, but it finds every namespace even if the list was lost."""
    before, after = key("ns:*", "head").split("*")
    found = store.on_each_master(lambda client: set(client.scan_iter(f"{before}*{after}", count=5000)))
    return sorted(
        {unquote(each[len(before) : -len(after)].decode()) for heads in found.values() for each in heads}
    )


def admit(keys: NamespaceKeys) -> None:
    """Comes before the first write to a namespace."""
    limit = keys.store.settings.max_namespaces
    if not keys.store.write(META_TAG, lambda client: _ADMIT(client, [_NAMES], [keys.name, limit])):
        raise LimitExceeded(
            f"there are already {limit} namespaces; delete one, or raise QIEFEN_MAX_NAMESPACES"
        )


def confirm(keys: NamespaceKeys) -> None:
    """Comes after a write that made a namespace, since a deletion may have come between it and `admit`.

    In a Cluster the name and the namespace are on different nodes, so no script can change both.
    """
    keys.store.write(META_TAG, lambda client: client.sadd(_NAMES, keys.name))


def remove(keys: NamespaceKeys) -> bool:
    """Comes after a deletion. Whether the name was listed."""
    listed = keys.store.write(META_TAG, lambda client: client.srem(_NAMES, keys.name))
    if keys.stored_head() is not None:
        confirm(keys)
    return bool(listed)
