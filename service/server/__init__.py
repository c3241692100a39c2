"""Runs the application on gunicorn."""
