-- Keeps what a worker learned from the log up to `last`: an uploaded checkpoint, or the delta in ARGV[2].
local checkpoint_due = 0
if log_holds(request.epoch, request.last) then
  if request.upload then
    add_checkpoint(request.model, request.upload, sequence_of(request.last))
  else
    checkpoint_due = add_delta(request.model, request.start, sequence_of(request.last), ARGV[2])
  end
end
if request.upload then
  redis.call('UNLINK', request.upload)
end
return {'shared', checkpoint_due}
