"""What `elus` and `unigram` share: a lexicon with word patterns, an n-gram model and its decoder."""
