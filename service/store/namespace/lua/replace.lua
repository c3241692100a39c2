-- Deletes the namespace, with the further KEYS. With `restored`, the uploaded log and the dictionary
-- in ARGV[2] take its place.
local restored = request.restored
if restored and restored.corrections > 0 and redis.call('XLEN', request.upload) ~= restored.corrections then
  return {'incomplete'}
end
for _, model in ipairs(redis.call('ZRANGE', models, 0, -1)) do
  forget(model)
end
redis.call('UNLINK', log, words, word_base, prefix .. 'receipts', prefix .. 'receipts:times', prefix .. 'feed')
local existed = redis.call('UNLINK', unpack(KEYS)) > 0
if not restored then
  return {existed and 'deleted' or 'absent'}
end

-- No revision of the namespace it replaces is given a second meaning.
local revision = math.max(restored.revision, head and head.revision + 1 or 1)
head = new_head()
head.revision, head.sequence = revision - 1, restored.sequence
if restored.corrections > 0 then
  redis.call('RENAME', request.upload, log)
  redis.call('PERSIST', log)
  head.corrections, head.last = restored.corrections, restored.last
end
if restored.entries > 0 then
  head.words = mark_at(restored.entries)
  redis.call('XADD', words, head.words, 'changes', ARGV[2])
end
next_revision()
return {'restored'}
