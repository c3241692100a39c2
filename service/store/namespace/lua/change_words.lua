-- ARGV[2] holds `count` changes. They fit the limit if others made at most `room` since the mark `seen`.
head = head or new_head()
local written = sequence_of(head.words)
if request.room and written - sequence_of(request.seen) > request.room then
  return {'overtaken'}
end
head.words = mark_at(written + request.count)
redis.call('XADD', words, head.words, 'changes', ARGV[2])
next_revision()

local base = redis.call('HGET', word_base, 'mark') or START
local unmerged = redis.call('HINCRBY', word_base, 'unmerged', 1)
return {'changed', head.revision, unmerged, sequence_of(head.words) - sequence_of(base)}
