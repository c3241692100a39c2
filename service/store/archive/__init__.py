"""Backups: writing them, and putting them back."""
