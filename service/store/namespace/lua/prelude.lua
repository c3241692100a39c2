-- Comes before every other script here. KEYS[1] is the head of a namespace, and ARGV[1] a JSON object.
-- The other keys share the head's hash tag; layout.py describes them.
local FORMATS = {true, true}
local START = '0-0'
local MOST_MODELS = 8
local LEARNED_PARTS = {'deltas', 'latest', 'previous', 'pending'}
local WEEK = 7 * 24 * 3600

local prefix = string.sub(KEYS[1], 1, -#'head' - 1)
local log, words, word_base = prefix .. 'log', prefix .. 'words', prefix .. 'words:base'
local models = prefix .. 'learned'
local request = cjson.decode(ARGV[1])

local stored_head = redis.call('GET', KEYS[1])
local head
if stored_head then
  local readable
  readable, head = pcall(cjson.decode, stored_head)
  if not readable or type(head) ~= 'table' or not FORMATS[head.format] then
    return {'unreadable', stored_head}
  end
end

local function new_head()
  return {format = 1, revision = 0, epoch = request.token, sequence = 0, corrections = 0,
          last = START, words = START}
end

local function next_revision()
  head.format = math.max(head.format, request.format or 1)
  head.revision, head.token, head.modified = head.revision + 1, request.token, request.now
  redis.call('SET', KEYS[1], cjson.encode(head))
end

local function sequence_of(mark)
  return tonumber(string.match(mark, '^%d+'))
end

local function mark_at(sequence)
  return string.format('%d-%d', sequence, request.nonce)
end

local function has(stream, mark)
  return #redis.call('XRANGE', stream, mark, mark) == 1
end

-- Whether the log still begins with the corrections that it had up to `mark` in `epoch`.
local function log_holds(epoch, mark)
  return head ~= nil and head.epoch == epoch and (mark == START or mark == head.last or has(log, mark))
end

local function learned(model, part)
  return models .. ':' .. model .. ':' .. part
end

local function forget(model)
  for _, part in ipairs(LEARNED_PARTS) do
    redis.call('UNLINK', learned(model, part))
  end
  redis.call('ZREM', models, model)
end

local function state_format_of(model)
  return tonumber(string.match(model, '%d+$'))
end

-- What an earlier release learned expires. It stays for a week, as that release may still be running.
local function retire_older_than(state_format)
  for _, model in ipairs(redis.call('ZRANGE', models, 0, -1)) do
    if state_format_of(model) < state_format then
      local left = 0
      for _, part in ipairs(LEARNED_PARTS) do
        local key = learned(model, part)
        if redis.call('TTL', key) == -1 then redis.call('EXPIRE', key, WEEK) end
        left = left + redis.call('EXISTS', key)
      end
      if left == 0 then redis.call('ZREM', models, model) end
    end
  end
end

local function note_use(model)
  redis.call('ZADD', models, request.now, model)
  retire_older_than(state_format_of(model))
  for _, unused in ipairs(redis.call('ZRANGE', models, 0, -MOST_MODELS - 1)) do
    forget(unused)
  end
end

-- The sequence number up to which a checkpoint has learned, or 0.
local function checkpoint_end(checkpoint)
  return tonumber(redis.call('HGET', checkpoint, 'end') or 0)
end

-- Gives 1 when the caller should now write a checkpoint.
local function add_delta(model, from, to, delta)
  local deltas, latest = learned(model, 'deltas'), learned(model, 'latest')
  if to <= checkpoint_end(latest) or redis.call('ZCOUNT', deltas, to, '+inf') > 0 then
    return 0
  end
  redis.call('ZADD', deltas, to, string.format('%d %d ', from, to) .. delta)
  note_use(model)
  -- A small delta still costs a call to apply, so each counts for 4 KB more than its size.
  local pending = redis.call('INCRBY', learned(model, 'pending'), #delta + 4096)
  local size = tonumber(redis.call('HGET', latest, 'size') or 0)
  if pending < math.min(math.max(size / 4, 2 ^ 20), 2 ^ 23) then
    return 0
  end
  redis.call('DEL', learned(model, 'pending'))
  return 1
end

local function add_checkpoint(model, upload, to)
  local latest, previous = learned(model, 'latest'), learned(model, 'previous')
  local older = checkpoint_end(latest)
  if to <= older or redis.call('EXISTS', upload) == 0 then
    return
  end
  if older > 0 then
    redis.call('RENAME', latest, previous)
    redis.call('ZREMRANGEBYSCORE', learned(model, 'deltas'), 0, older)
  end
  redis.call('RENAME', upload, latest)
  redis.call('PERSIST', latest)
  redis.call('HSET', latest, 'end', to)
  note_use(model)
end

-- `request.uploads` holds a checkpoint for each of several models. Without `to`, they are thrown away.
local function take_uploads(to)
  for model, upload in pairs(request.uploads or {}) do
    if to then add_checkpoint(model, upload, to) end
    redis.call('UNLINK', upload)
  end
end
