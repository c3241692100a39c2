-- Removes a correction and all that was learned from it on, over every model.
local as_read = log_holds(request.epoch, request.last)
if not head or redis.call('XDEL', log, request.id) == 0 then
  take_uploads()
  return {'unknown'}
end
local undone = sequence_of(request.id)
for _, model in ipairs(redis.call('ZRANGE', models, 0, -1)) do
  redis.call('ZREMRANGEBYSCORE', learned(model, 'deltas'), undone, '+inf')
  local latest, previous = learned(model, 'latest'), learned(model, 'previous')
  if checkpoint_end(previous) >= undone then
    redis.call('UNLINK', previous)
  end
  if checkpoint_end(latest) >= undone then
    redis.call('UNLINK', latest)
    if checkpoint_end(previous) > 0 then
      redis.call('RENAME', previous, latest)
    end
  end
end

-- The uploads have learned the log as the caller read it, less this correction.
local learned_to = as_read and redis.call('XREVRANGE', log, request.last, '-', 'COUNT', 1)[1]
take_uploads(learned_to and sequence_of(learned_to[1]))

local newest = redis.call('XREVRANGE', log, '+', '-', 'COUNT', 1)[1]
head.epoch, head.last, head.corrections = request.token, newest and newest[1] or START, head.corrections - 1
next_revision()
return {'undone', head.revision}
