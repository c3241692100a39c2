-- The snippet cache, the claims on searches under way, and the breaker. snippets.py describes the keys.
local entries, expiries, claims, failures, pause = unpack(KEYS)
local request = cjson.decode(ARGV[1])
local FAILURES_TO_TRIP = 3
local FAILURES_REMEMBERED_MS = 600000
-- What Redis spends on an entry besides its value.
local OVERHEAD = 256

local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

-- Only snippets are worth a write to disk.
redis.set_repl(redis.REPL_NONE)

local function outlive(key, ms)
  if redis.call('PTTL', key) < ms then redis.call('PEXPIRE', key, ms) end
end

local function count_failures(count, reason, asked_ms)
  local ms = asked_ms
  if redis.call('INCRBY', failures, count) >= FAILURES_TO_TRIP and ms == 0 then ms = request.pause_ms end
  outlive(failures, ms + FAILURES_REMEMBERED_MS)
  if ms > 0 and ms > redis.call('PTTL', pause) then redis.call('SET', pause, reason, 'PX', ms) end
end

local function release()
  -- The score tells this claim from a later one on the same query.
  if tonumber(redis.call('ZSCORE', claims, request.digest)) == request.expiry then
    redis.call('ZREM', claims, request.digest)
  end
end

local function poll()
  local overdue = redis.call('ZREMRANGEBYSCORE', claims, 0, now)
  if overdue > 0 then count_failures(overdue, 'calls to the engine did not end', 0) end
  local paused_by = redis.call('GET', pause)
  -- After a pause, one call at a time finds out whether the engine is well.
  local tripped = tonumber(redis.call('GET', failures) or 0) >= FAILURES_TO_TRIP
  local room = paused_by and 0 or (tripped and 1 or request.most_claims) - redis.call('ZCARD', claims)
  local expiry, answers = now + request.lease_ms, {}
  for index, digest in ipairs(request.digests) do
    local fresh = tonumber(redis.call('ZSCORE', expiries, digest) or 0) > now
    answers[index] = fresh and redis.call('HGET', entries, digest) or 0
    if answers[index] == 0 and room > 0 and redis.call('ZADD', claims, 'NX', expiry, digest) == 1 then
      outlive(claims, request.lease_ms + FAILURES_REMEMBERED_MS)
      answers[index], room = expiry, room - 1
    end
  end
  return {answers, paused_by}
end

local function drop(digest)
  local size = redis.call('HSTRLEN', entries, digest)
  if size > 0 then
    redis.call('HDEL', entries, digest)
    redis.call('HINCRBY', entries, 'bytes', -size - OVERHEAD)
  end
  redis.call('ZREM', expiries, digest)
end

local function held()
  return tonumber(redis.call('HGET', entries, 'bytes') or 0)
end

-- The cache never takes the server past half of its maxmemory: the rest is for what users stored.
local function budget()
  local info = redis.pcall('INFO', 'memory')
  local limit = type(info) == 'string' and tonumber(string.match(info, '\nmaxmemory:(%d+)')) or 0
  if limit == 0 then return request.most_bytes end
  return math.min(request.most_bytes, held() + limit / 2 - string.match(info, '\nused_memory:(%d+)'))
end

local function fill()
  release()
  redis.call('DEL', failures)
  redis.set_repl(redis.REPL_ALL)
  drop(request.digest)
  local size, most = #ARGV[2] + OVERHEAD, budget()
  local wanted = size <= most and size or 0
  for _, digest in ipairs(redis.call('ZRANGEBYSCORE', expiries, 0, now, 'LIMIT', 0, 100)) do drop(digest) end
  while held() > 0 and held() + wanted > most do
    local oldest = redis.call('ZRANGE', expiries, 0, 0)[1]
    if oldest then drop(oldest) else redis.call('UNLINK', entries) end
  end
  if wanted > 0 then
    redis.call('HSET', entries, request.digest, ARGV[2])
    redis.call('HINCRBY', entries, 'bytes', size)
    redis.call('ZADD', expiries, now + request.ttl_ms, request.digest)
    outlive(entries, request.ttl_ms)
    outlive(expiries, request.ttl_ms)
  end
end

local function fail()
  release()
  count_failures(request.asked_ms > 0 and FAILURES_TO_TRIP or 1, request.reason, request.asked_ms)
end

return ({poll = poll, fill = fill, fail = fail, release = release})[request.action]()
