"""Reaching Redis in each of its set-ups, and running the embedded server."""
