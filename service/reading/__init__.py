"""Reads a request: its body within the limits, and its fields against a schema."""
