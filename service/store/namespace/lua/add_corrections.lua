-- ARGV[2] is the delta, if any; then come the text and the spans of each correction.
local DAY = 24 * 3600 * 1000
local receipts, receipt_times = prefix .. 'receipts', prefix .. 'receipts:times'

if request.idempotency_key then
  local receipt = redis.call('HGET', receipts, request.idempotency_key)
  if receipt and cjson.decode(receipt).time > request.now - DAY then
    take_uploads()
    return {'repeated', receipt}
  end
end

head = head or new_head()
if head.corrections + (#ARGV - 2) / 2 > request.most then
  take_uploads()
  return {'full', head.corrections}
end
local follows = head.last == request.last and (head.last == START or head.epoch == request.epoch)
local from, first = sequence_of(head.last), head.sequence + 1
for index = 3, #ARGV, 2 do
  head.sequence, head.corrections = head.sequence + 1, head.corrections + 1
  head.last = mark_at(head.sequence)
  redis.call('XADD', log, head.last, 'text', ARGV[index], 'spans', ARGV[index + 1], 'time', request.now)
end
next_revision()

-- If another write came first, what the caller learned is of no use; it learns again from the log.
local checkpoint_due = 0
if follows and ARGV[2] ~= '' then
  checkpoint_due = add_delta(request.model, from, head.sequence, ARGV[2])
end
take_uploads(follows and head.sequence)

local receipt = cjson.encode({first = first, nonce = request.nonce, revision = head.revision,
                              digest = request.digest, holds = request.holds, time = request.now})
if request.idempotency_key then
  for _, old in ipairs(redis.call('ZRANGEBYSCORE', receipt_times, 0, request.now - DAY, 'LIMIT', 0, 100)) do
    redis.call('HDEL', receipts, old)
    redis.call('ZREM', receipt_times, old)
  end
  redis.call('HSET', receipts, request.idempotency_key, receipt)
  redis.call('ZADD', receipt_times, request.now, request.idempotency_key)
  redis.call('PEXPIRE', receipts, DAY)
  redis.call('PEXPIRE', receipt_times, DAY)
end
return {'added', receipt, checkpoint_due}
