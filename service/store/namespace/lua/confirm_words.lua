-- Whether this server's dictionary is still the one at the mark `seen`.
return {(head and head.words or START) == request.seen and 'unchanged' or 'overtaken'}
