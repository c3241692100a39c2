-- Every change to trained models and their jobs. They share one hash tag, so each is one atomic step.
-- KEYS[1] is the prefix of all their keys; ARGV is an operation's name, then its arguments.
local prefix = KEYS[1]
local cards, active, history = prefix .. 'cards', prefix .. 'active', prefix .. 'jobs'
local KEPT_SECONDS, KEPT_JOBS = 7 * 86400, 1000
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

local function job_key(id) return prefix .. 'job:' .. id end
local function blob_key(blob) return prefix .. 'blob:' .. blob end
local function file_key(name) return prefix .. 'file:' .. name end
local function status_of(id) return redis.call('HGET', job_key(id), 'status') end

local function close(id, status, cause)
  local job = job_key(id)
  local old, name, input = unpack(redis.call('HMGET', job, 'status', 'name', 'input'))
  if old ~= 'queued' and old ~= 'running' then return 0 end
  -- Deleting comes first, because a server that is out of memory lets only such a script go on.
  redis.call('UNLINK', blob_key(input))
  redis.call('HDEL', active, name)
  redis.call('HSET', job, 'status', status, 'ended_at', now)
  if cause and cause ~= '' then redis.call('HSET', job, 'error', cause) end
  redis.call('EXPIRE', job, KEPT_SECONDS)
  return 1
end

-- A worker that was killed cannot say so: its lease runs out.
local function fail_abandoned()
  for _, id in ipairs(redis.call('HVALS', active)) do
    local lease = redis.call('HGET', job_key(id), 'lease')
    if lease and tonumber(lease) < now then
      close(id, 'failed', 'its worker was killed, or lost touch with Redis; post the job again')
    end
  end
end

local function remove_file(name)
  local file = redis.call('GET', file_key(name))
  if file then redis.call('UNLINK', blob_key(string.match(file, '[^:]*$')), file_key(name)) end
end

local operations = {}

function operations.submit(id, format, name, method, input, pieces, most_jobs, most_models)
  fail_abandoned()
  local rival = redis.call('HGET', active, name)
  local refusal
  if rival then
    refusal = {'busy', rival}
  elseif redis.call('HLEN', active) >= tonumber(most_jobs) then
    refusal = {'jobs'}
  elseif redis.call('HEXISTS', cards, name) == 0 then
    local models = redis.call('HLEN', cards)
    for _, other in ipairs(redis.call('HKEYS', active)) do
      models = models + 1 - redis.call('HEXISTS', cards, other)
    end
    if models >= tonumber(most_models) then refusal = {'models'} end
  end
  if not refusal and redis.call('LLEN', blob_key(input)) ~= tonumber(pieces) then refusal = {'lost'} end
  if refusal then
    redis.call('UNLINK', blob_key(input))
    return refusal
  end
  redis.call('HSET', job_key(id), 'format', format, 'id', id, 'name', name, 'method', method,
    'input', input, 'status', 'queued', 'created_at', now)
  redis.call('PERSIST', blob_key(input))
  redis.call('HSET', active, name, id)
  redis.call('LPUSH', history, id)
  while redis.call('LLEN', history) > KEPT_JOBS do
    local oldest = redis.call('LINDEX', history, -1)
    if redis.call('TTL', job_key(oldest)) == -1 then break end
    redis.call('UNLINK', job_key(redis.call('RPOP', history)))
  end
  return {'queued', redis.call('HGETALL', job_key(id))}
end

function operations.start(id, lease)
  if status_of(id) ~= 'queued' then return 0 end
  redis.call('HSET', job_key(id), 'status', 'running', 'started_at', now, 'lease', now + lease)
  return 1
end

function operations.renew(id, lease)
  if status_of(id) ~= 'running' then return 0 end
  redis.call('HSET', job_key(id), 'lease', now + lease)
  return 1
end

function operations.report(id, step, done, total)
  if status_of(id) == 'running' then
    redis.call('HSET', job_key(id), 'step', step, 'done', done, 'total', total)
  end
end

operations.close = close

function operations.find(id)
  fail_abandoned()
  return redis.call('HGETALL', job_key(id))
end

function operations.list()
  fail_abandoned()
  local jobs = {}
  for i, id in ipairs(redis.call('LRANGE', history, 0, -1)) do
    jobs[i] = redis.call('HGETALL', job_key(id))
  end
  return jobs
end

-- `id` is empty when no job made the model, as in a restore.
function operations.publish(name, format, blob, pieces, card, id)
  if redis.call('LLEN', blob_key(blob)) ~= tonumber(pieces) then return 'lost' end
  if id ~= '' and close(id, 'succeeded') == 0 then
    redis.call('UNLINK', blob_key(blob))
    return 'ended'
  end
  remove_file(name)
  redis.call('SET', file_key(name), format .. ':' .. blob)
  redis.call('PERSIST', blob_key(blob))
  redis.call('HSET', cards, name, card)
  return 'published'
end

-- Also the job that would bring the model back.
function operations.delete(name)
  local id = redis.call('HGET', active, name)
  remove_file(name)
  return redis.call('HDEL', cards, name) + (id and close(id, 'cancelled') or 0)
end

return operations[ARGV[1]](unpack(ARGV, 2))
