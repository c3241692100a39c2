"""Builds segmenters/text/character_costs.json, with which the encoding of a file is recognised."""

import json
import math
from collections import Counter, defaultdict
from pathlib import Path

from recipes.sources import jieba_words
from segmenters.text.characters import fold

TARGET = Path(__file__).parent.parent / "segmenters" / "text" / "character_costs.json"
HIGHEST_COST = 13

if __name__ == "__main__":
    counts: Counter[str] = Counter()
    for entry in jieba_words():
        for char in fold(entry.word):
            if not char.isascii():
                counts[char] += entry.frequency or 0
    total = counts.total()
    by_cost: defaultdict[int, str] = defaultdict(str)
    for char, count in counts.most_common():
        if (cost := round(math.log(total / count))) <= HIGHEST_COST:
            by_cost[cost] += char
    table = {"source": "-ln(frequency) of each character in jieba's word list (MIT)", "costs": by_cost}
    TARGET.write_text(json.dumps(table, ensure_ascii=False, indent=1) + "\n", "utf-8")
