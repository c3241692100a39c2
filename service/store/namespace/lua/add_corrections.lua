-- ARGV[2] is the delta, if any; then come the text and the spans of each correction.
local DAY = 24 * 3600 * 1000
local receipts, receipt_times = prefix .. 'receipts', prefix .. 'receipts:times'

local function keep_receipts()
  redis.call('PEXPIRE', receipts, DAY)
  redis.call('PEXPIRE', receipt_times, DAY)
end

if request.idempotency_key then
  local receipt = redis.call('HGET', receipts, request.idempotency_key)
  if receipt and cjson.decode(receipt).time > request.now - DAY then
    -- Being a write, this also makes a WAIT that follows cover the first attempt.
    keep_receipts()
    return {'repeated', receipt}
  end
end

head = head or new_head()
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
if follows and request.upload then
  add_checkpoint(request.model, request.upload, head.sequence)
elseif follows then
  checkpoint_due = add_delta(request.model, from, head.sequence, ARGV[2])
end
if request.upload then
  redis.call('UNLINK', request.upload)
end

local receipt = cjson.encode({first = first, nonce = request.nonce, revision = head.revision,
                              digest = request.digest, time = request.now})
if request.idempotency_key then
  for _, old in ipairs(redis.call('ZRANGEBYSCORE', receipt_times, 0, request.now - DAY, 'LIMIT', 0, 100)) do
    redis.call('HDEL', receipts, old)
    redis.call('ZREM', receipt_times, old)
  end
  redis.call('HSET', receipts, request.idempotency_key, receipt)
  redis.call('ZADD', receipt_times, request.now, request.idempotency_key)
  keep_receipts()
end
return {'added', receipt, checkpoint_due}
