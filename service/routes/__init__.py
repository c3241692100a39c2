"""One thin blueprint for each feature."""
