"""Builds segmenters/learning/common.txt: the strings that ordinary text is full of.

Learned state depends on them, so a change needs a new STATE_FORMAT.
"""

import re
from collections import Counter
from pathlib import Path

from recipes.sources import january
from segmenters.text.characters import fold

TARGET = Path(__file__).parent.parent / "segmenters" / "learning" / "common.txt"

#: In January's 1.1 million words. To cut a rarer string wrongly everywhere costs under 0.1 of F1.
LEAST_COUNT = 400
LENGTHS = (2, 3, 4, 5)

if __name__ == "__main__":
    counts = Counter(
        run[start : start + length]
        for sentence in january()
        for run in re.sub(r"\d", "0", fold("".join(sentence.words))).split()  # as the learner reads digits
        for length in LENGTHS
        for start in range(len(run) - length + 1)
    )
    common = sorted(string for string, count in counts.items() if count >= LEAST_COUNT)
    TARGET.write_text("\n".join(common) + "\n", "utf-8")
