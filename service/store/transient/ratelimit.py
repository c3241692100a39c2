"""A token bucket shared by every worker of every instance."""

from service.store.keys import escape, key
from service.store.servers.connection import Script, Store

# The key holds the moment, in milliseconds, at which the bucket is full again. It is kept out of the
# append-only file, so that a limited request does not wait for the disk.
_TAKE = Script("""
redis.set_repl(redis.REPL_NONE)
local interval, burst, patience = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
local clock = redis.call('TIME')
local now = clock[1] * 1000 + clock[2] / 1000
local full_at = math.max(now, tonumber(redis.call('GET', KEYS[1]) or 0)) + interval
local wait = full_at - now - burst * interval
if wait < 0.01 then wait = 0 end
if wait <= patience then
  redis.call('SET', KEYS[1], string.format('%.3f', full_at), 'PX', math.ceil(full_at - now) + 1)
end
return math.ceil(wait * 1000)
""")


class RateLimiter:
    def __init__(self, store: Store) -> None:
        self._store = store

    def take(self, bucket: str, per_second: float, burst: float = 1, max_wait: float = 0) -> float:
        """The seconds until `bucket` has a token. The token is taken only if that is at most `max_wait`.

        So by default 0 means go ahead. Raises StoreUnavailable.
        """
        tag = f"rate:{escape(bucket)}"
        arguments = (1000 / per_second, burst, max_wait * 1000)
        microseconds: int = self._store.run(tag, _TAKE, [key(tag, "bucket")], arguments)
        return microseconds / 1e6
