-- Tells a worker, at one instant, what it needs to bring its copy up to date.
if not head then
  return {'absent'}
end

local word_changes, words_afresh = {}, 0
if request.words and request.words ~= head.words then
  local after = request.words
  if after == START or not has(words, after) then
    local base = redis.call('HMGET', word_base, 'mark', 'changes')
    after, words_afresh, word_changes[1] = base[1] or START, 1, base[2] or nil
  end
  for _, entry in ipairs(redis.call('XRANGE', words, '(' .. after, '+')) do
    word_changes[#word_changes + 1] = entry[2][2]
  end
end

local holds = request.last and log_holds(request.epoch, request.last) and 1 or 0
return {'present', stored_head, holds, words_afresh, word_changes}
