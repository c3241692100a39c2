"""One way to reach a standalone server, a Sentinel set or a Cluster, with a circuit breaker."""

import functools
import logging
import os
import threading
import weakref
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import redis
from redis import exceptions

from service.store.errors import StoreUnavailable
from service.store.servers import health
from service.store.servers.node import PATIENCE, Node
from service.store.servers.replicas import wait_for_replicas
from service.store.servers.script import Argument, Script
from service.store.servers.topology import Topology, discover
from service.store.servers.url import Address, RedisUrl
from service.store.settings import StoreSettings

__all__ = ["Argument", "Script", "Store", "StoreUnavailable", "connect"]

log = logging.getLogger(__name__)
T = TypeVar("T")

_SECONDS_BETWEEN_PROBES = 0.2
_SECONDS_BETWEEN_SENTINEL_POLLS = 1.0
#: Replies of a server that is up but cannot take this command now, or not from this user.
_REFUSALS = (
    exceptions.OutOfMemoryError,
    exceptions.NoPermissionError,
    exceptions.ClusterDownError,
    exceptions.AskError,
    exceptions.TryAgainError,
)
_REFUSAL_WORDS = ("MISCONF", "NOREPLICAS", "BUSY ", "OOM ", "READONLY", "UNBLOCKED", "MASTERDOWN")


class Store:
    """Safe across threads and forks. Every method raises StoreUnavailable when Redis fails.

    After one failure, calls to that server fail at once until a background probe finds it well.
    """

    def __init__(self, url: str, settings: StoreSettings) -> None:
        self.settings = settings
        self._url = RedisUrl.parse(url)
        self._topology: Topology | None = None
        self._start_afresh()
        _stores.add(self)

    def _start_afresh(self) -> None:
        self._lock = threading.RLock()
        self._nodes: dict[Address, Node] = {}
        self._discovery_failure: str | None = None
        self._watching = False
        self._closed = threading.Event()

    def call(self, tag: str, operation: Callable[[Any], T]) -> T:
        """Gives `operation` a redis.Redis for the master of `tag`. It may use only keys with that tag.

        It runs a second time only if the server refused it because the keys have another master.
        """
        return self._on_master(tag, lambda node: operation(node.client))

    def call_at_length(self, tag: str, operation: Callable[[Any], T], extra_seconds: float) -> T:
        """Like `call`, on a connection of its own that waits longer for each reply."""

        def on_own_connection(node: Node) -> T:
            pool = self._url.pool(node.address, self.settings.redis_timeout * PATIENCE + extra_seconds)
            try:
                return operation(redis.Redis(connection_pool=pool))
            finally:
                pool.disconnect()

        return self._on_master(tag, on_own_connection)

    def write(self, tag: str, operation: Callable[[Any], T], extra_seconds: float = 0) -> T:
        """Like `call`, for whatever is to be acknowledged, even if it turns out to change nothing.

        It returns only when the required replicas have all that the master had.
        """
        required = self.settings.redis_min_replicas

        def write_and_wait(client: Any) -> T:
            if not required:
                return operation(client)
            with client.client() as one_connection:
                reply = operation(one_connection)
                wait_for_replicas(
                    one_connection, tag, required, self.settings.redis_timeout * 2 + extra_seconds
                )
                return reply

        if extra_seconds:
            return self.call_at_length(tag, write_and_wait, extra_seconds)
        return self.call(tag, write_and_wait)

    def run(self, tag: str, script: Script, keys: Sequence[str], args: Sequence[Argument] = ()) -> Any:
        return self._on_master(tag, lambda node: script(node.client, keys, args))

    def get(self, tag: str, key: str) -> bytes | None:
        """A small value, by the cheapest round trip there is."""
        return self._on_master(tag, lambda node: node.get(key))

    def on_each_master(self, operation: Callable[[Any], T]) -> dict[Address, T]:
        return {
            address: self._attempt(self._node(address), lambda node: operation(node.client))
            for address in self._known_topology().masters
        }

    def plain_client(self, tag: str, socket_timeout: float) -> redis.Redis:
        """A client of today's master of `tag`, outside the breaker. After an error, ask for a new one."""
        address = self._discover().master_of(tag)
        return redis.Redis.from_pool(self._url.pool(address, socket_timeout))

    def is_available(self) -> bool:
        return self.fault() is None

    def fault(self) -> str | None:
        """Why a write would fail now, or None if every master would take it."""
        try:
            topology = self._known_topology()
            for address in topology.masters:
                tag = topology.tag_on(address)
                self.write(tag, functools.partial(health.try_writing, tag=tag))
                if not address[1] and self.call(tag, health.has_full_disk):
                    return "the disk of Redis is full"
        except StoreUnavailable as error:
            return str(error)
        except redis.ResponseError as error:
            return f"Redis refused a write: {error}"
        return None

    def close(self) -> None:
        """Drops the connections and the probe. A later call connects again."""
        self._closed.set()
        for node in list(self._nodes.values()):
            node.close()
        self._start_afresh()

    def _on_master(self, tag: str, operation: Callable[[Node], T]) -> T:
        node = self._node(self._known_topology().master_of(tag))
        try:
            return self._attempt(node, operation)
        except StoreUnavailable as error:
            if _is_read_only(error.__cause__):
                # The address may lead to the new master by now, though open connections do not.
                node.is_outdated = True
            elif not isinstance(error.__cause__, exceptions.MovedError):
                raise
        return self._attempt(self._node(self._discover().master_of(tag)), operation)

    def _attempt(self, node: Node, operation: Callable[[Node], T]) -> T:
        if node.failure:
            raise StoreUnavailable(node.failure)
        try:
            return operation(node)
        except (redis.ConnectionError, redis.TimeoutError, exceptions.InvalidResponse) as error:
            failure = _reason(error)
            if not node.failure:
                log.warning("%s", failure)
            node.failure = failure
            self._watch()
            raise StoreUnavailable(failure) from error
        except redis.ResponseError as error:
            refused = isinstance(error, (*_REFUSALS, exceptions.ReadOnlyError))
            if refused or any(word in str(error) for word in _REFUSAL_WORDS):
                # A pipeline's error quotes the command, and with it users' text.
                cause = str(error).rpartition("caused error: ")[2]
                raise StoreUnavailable(f"Redis refused the request: {cause}") from error
            raise

    def _node(self, address: Address) -> Node:
        if (node := self._nodes.get(address)) and (node.failure or not node.is_outdated):
            return node
        with self._lock:
            if (found := self._nodes.get(address)) and found is not node:
                return found
            fresh = self._nodes[address] = Node(self._url, address, self.settings.redis_timeout)
        if node:
            node.close()
        if self._url.master:
            # A master that Sentinel has replaced goes on answering for a while.
            self._watch()
        elif not self._known_topology().clustered:
            fresh.watch_role(self._closed)
        return fresh

    def _known_topology(self) -> Topology:
        if self._topology:
            return self._topology
        with self._lock:
            if self._discovery_failure:
                raise StoreUnavailable(self._discovery_failure)
            return self._topology or self._discover()

    def _discover(self) -> Topology:
        try:
            self._topology = discover(self._url, self.settings.redis_timeout, self._topology)
        except redis.RedisError as error:
            self._discovery_failure = failure = _reason(error)
            self._watch()
            raise StoreUnavailable(failure) from error
        self._discovery_failure = None
        return self._topology

    def _watch(self) -> None:
        with self._lock:
            if not self._watching:
                self._watching = True
                arguments = (weakref.ref(self), self._closed)
                threading.Thread(
                    target=_keep_probing, args=arguments, name="redis-probe", daemon=True
                ).start()

    def _probe(self) -> float | None:
        """Looks for new masters and tries those that failed. Gives the seconds to the next look, if any."""
        try:
            self._discover()
        except StoreUnavailable:
            if not self._topology:
                return _SECONDS_BETWEEN_PROBES
        assert self._topology
        for address, node in list(self._nodes.items()):
            if address not in self._topology.masters:
                self._nodes.pop(address, None)
                node.close()
            elif node.failure:
                try:
                    node.close()
                    node.client.ping()
                except redis.RedisError:
                    continue
                node.failure = None
                log.info("Redis answers again")
        with self._lock:
            if any(node.failure for node in list(self._nodes.values())):
                return _SECONDS_BETWEEN_PROBES
            self._watching = bool(self._url.master)
            return _SECONDS_BETWEEN_SENTINEL_POLLS if self._watching else None


def connect(url: str, settings: StoreSettings | None = None) -> Store:
    """Raises StoreError for a URL that is not valid. Nothing is sent until the first call."""
    return Store(url, settings or StoreSettings())


def _is_read_only(error: BaseException | None) -> bool:
    # Redis 6.2 wraps the refusal in the error of the script that met it.
    return isinstance(error, exceptions.ReadOnlyError) or "-READONLY" in str(error)


def _reason(error: Exception) -> str:
    return f"Redis is not available: {str(error).rstrip('.')}"


def _keep_probing(reference: "weakref.ref[Store]", closed: threading.Event) -> None:
    while store := reference():
        pause = store._probe()
        del store
        if pause is None or closed.wait(pause):
            return


def _forget_parents_connections() -> None:
    for store in _stores:
        store._start_afresh()


_stores: "weakref.WeakSet[Store]" = weakref.WeakSet()
os.register_at_fork(after_in_child=_forget_parents_connections)
