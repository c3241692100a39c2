-- When the word feed first had this `digest`. The caller made the feed from the revision `of`.
local feed = prefix .. 'feed'
local digest, modified = unpack(redis.call('HMGET', feed, 'digest', 'modified'))
if digest == request.digest then
  return {'dated', modified}
end
if head and head.token == request.of then
  redis.call('HSET', feed, 'digest', request.digest, 'modified', request.modified)
end
return {'dated', request.modified}
