-- ARGV[2] is the whole dictionary at `mark`. Changes since the base before stay, for workers that lag.
local older = redis.call('HGET', word_base, 'mark') or START
if sequence_of(request.mark) > sequence_of(older) and has(words, request.mark) then
  redis.call('HSET', word_base, 'mark', request.mark, 'changes', ARGV[2], 'unmerged', 0)
  redis.call('XTRIM', words, 'MINID', older)
end
return {'merged'}
