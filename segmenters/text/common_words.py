"""Everyday words with their frequencies, whichever model cuts. Hints and warnings consult them."""

import json
from pathlib import Path

SOURCE = Path(__file__).with_name("common_words.json")
LONGEST_COMMON_WORD = 4  # as in learning/_hints.pxi
CORPUS_WORDS = 60_000_000  # that were counted


def common_words() -> dict[int, str]:
    """Folded words between spaces, under their rough count. The commonest come first."""
    return {int(count): words for count, words in json.loads(SOURCE.read_bytes())["by_frequency"].items()}
