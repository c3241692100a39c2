"""A namespace as Redis keeps it: its corrections, its dictionary and what was learned."""
