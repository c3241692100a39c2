"""A package, so that its modules share one browser and one server, which end with it."""
