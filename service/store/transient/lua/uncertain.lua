-- The queue of one namespace. uncertain.py describes the keys. ARGV is an action, the TTL, and its arguments.
local counts, priorities, times, details = unpack(KEYS)
local ttl_ms = tonumber(ARGV[2])
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

local function drop(text)
  redis.call('ZREM', priorities, text)
  redis.call('ZREM', times, text)
  redis.call('HDEL', details, text)
  return redis.call('ZREM', counts, text)
end

-- Space-Saving (Metwally et al. 2005): a newcomer replaces the entry of lowest priority and inherits that
-- priority. Else, once the queue was full of repeated entries, newcomers would only replace each other.
local function record()
  local size, may_displace = tonumber(ARGV[3]), ARGV[4] == '1'
  for index = 5, #ARGV, 3 do
    local text, count, inherited = ARGV[index], tonumber(ARGV[index + 1]), 0
    local room = redis.call('ZSCORE', priorities, text) and size or size - 1
    while may_displace and redis.call('ZCARD', priorities) > room do
      local lowest = redis.call('ZRANGE', priorities, 0, 0, 'WITHSCORES')
      drop(lowest[1])
      if room < size then inherited = tonumber(lowest[2]) end
    end
    if room == size or redis.call('ZCARD', priorities) <= room then
      redis.call('ZINCRBY', priorities, inherited + count, text)
      redis.call('ZINCRBY', counts, count, text)
      redis.call('ZADD', times, now, text)
      redis.call('HSET', details, text, ARGV[index + 2])
    end
  end
  for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, ttl_ms) end
end

local function read()
  local ranked, page = redis.call('ZREVRANGE', counts, ARGV[3], ARGV[4], 'WITHSCORES'), {}
  for index = 1, #ranked, 2 do
    local detail = redis.call('HGET', details, ranked[index])
    if detail then table.insert(page, {ranked[index], tonumber(ranked[index + 1]), detail}) end
  end
  return {redis.call('ZCARD', counts), page}
end

local function remove()
  local removed = 0
  for index = 3, #ARGV do removed = removed + drop(ARGV[index]) end
  return removed
end

local function empty()
  local removed = redis.call('ZCARD', counts)
  redis.call('UNLINK', unpack(KEYS))
  return removed
end

for _, text in ipairs(redis.call('ZRANGEBYSCORE', times, 0, now - ttl_ms)) do drop(text) end
return ({record = record, read = read, remove = remove, empty = empty})[ARGV[1]]()
