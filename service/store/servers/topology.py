"""Finds which server is the master of which hash slots."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import count
from typing import Any

import redis
from redis.crc import REDIS_CLUSTER_HASH_SLOTS, key_slot

from service.store.servers.url import Address, RedisUrl


class Topology:
    """The masters at one moment. A single server owns every slot."""

    def __init__(self, ranges: Sequence[tuple[int, Address]], *, clustered: bool = False) -> None:
        self._first_slots, self._owners = zip(*sorted(ranges), strict=True)
        self.masters: list[Address] = list(dict.fromkeys(self._owners))
        self.clustered = clustered

    def master_of(self, tag: str) -> Address:
        if len(self.masters) == 1:
            return self.masters[0]
        owner: Address = self._owners[bisect_right(self._first_slots, key_slot(tag.encode())) - 1]
        return owner

    def tag_on(self, master: Address) -> str:
        """Some tag whose keys live on `master`."""
        return next(tag for tag in map(str, count()) if self.master_of(tag) == master)


def discover(url: RedisUrl, timeout: float, known: Topology | None) -> Topology:
    """Asks the servers in turn until one knows. Raises the RedisError of the last."""
    if known and not known.clustered and not url.master:
        return known
    candidates = list(url.addresses)
    if known and known.clustered:
        candidates += [address for address in known.masters if address not in candidates]
    failure = redis.RedisError()
    for address in candidates:
        pool = url.pool(address, timeout, sentinel=bool(url.master))
        try:
            client = redis.Redis(connection_pool=pool)
            return _ask_sentinel(client, url.master) if url.master else _ask_server(client, address)
        except redis.RedisError as error:
            failure = error
        finally:
            pool.disconnect()
    raise failure


def _ask_sentinel(client: Any, master: str) -> Topology:
    found = client.execute_command("SENTINEL", "GET-MASTER-ADDR-BY-NAME", master)
    if not found:
        raise redis.ConnectionError(f"the sentinels know no master named {master!r}")
    return Topology([(0, (found[0].decode(), int(found[1])))])


def _ask_server(client: Any, address: Address) -> Topology:
    try:
        slots = client.execute_command("CLUSTER", "SLOTS")
    except redis.ResponseError:
        return Topology([(0, address)])
    if sum(last - first + 1 for first, last, *_ in slots) < REDIS_CLUSTER_HASH_SLOTS:
        raise redis.ConnectionError("the cluster has slots that no node serves")
    # A node that gives no host means the one it was reached by.
    ranges = [
        (first, ((host or b"").decode() or address[0], port)) for first, _, (host, port, *_), *_ in slots
    ]
    return Topology(ranges, clustered=True)
