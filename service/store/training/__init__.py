"""Trained models, and the jobs that make them."""
