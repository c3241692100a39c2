"""Builds segmenters/text/common_words.json: the commoner Chinese words of jieba's list, by frequency."""

import json
import math
import re
from collections import Counter, defaultdict

from recipes import sources
from segmenters.text.characters import fold
from segmenters.text.common_words import LONGEST_COMMON_WORD, SOURCE
from segmenters.text.reading import HAN

LEAST_FREQUENCY = 20

if __name__ == "__main__":
    listed = sources.jieba_words()
    counts: Counter[str] = Counter()
    for word, entry in zip(fold("\n".join(entry.word for entry in listed)).split("\n"), listed, strict=True):
        if re.fullmatch(f"[{HAN}]{{1,{LONGEST_COMMON_WORD}}}", word):
            counts[word] += entry.frequency or 0
    bands = defaultdict(list)
    for word, count in sorted(counts.items()):
        if count >= LEAST_FREQUENCY:
            bands[round(2 ** round(math.log2(count)))].append(word)
    table = {
        "sources": "jieba's word list, Copyright (c) 2013 Sun Junyi (MIT License)",
        "by_frequency": {count: " ".join(bands[count]) for count in sorted(bands, reverse=True)},
    }
    SOURCE.write_text(json.dumps(table, ensure_ascii=False, indent=0) + "\n", "utf-8")
