-- The models that have learned state, the one used last first.
local found = redis.call('ZREVRANGE', models, 0, -1)
retire_older_than(request.state_format)
return {'listed', found}
