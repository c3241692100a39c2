forget(request.model)
return {'forgotten'}
