"""Characters, constraints, tokens and files: what every segmenter shares."""
