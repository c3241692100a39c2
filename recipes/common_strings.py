"""Builds segmenters/learning/common.txt: the strings that ordinary text is full of.

Learned state depends on them, so a change needs a new STATE_FORMAT.
"""

import re
from collections import Counter, defaultdict
from pathlib import Path

from recipes import open_text
from segmenters.text.characters import fold
from segmenters.text.common_words import common_words

TARGET = Path(__file__).parent.parent / "segmenters" / "learning" / "common.txt"

#: The sources of formal prose, which is what is corrected most. Each counts alike, whatever its size.
SOURCES = ("cmrc", "drcd", "flores", "gov-work-reports", "ntrex", "taiwan-md", "xquad")
#: For each character of text. To cut a rarer string wrongly everywhere costs under 0.1 of F1.
LEAST_RATE = 300e-6
#: Those sources hold little news, so the everyday words with this count, such as 记者, are added.
LEAST_EVERYDAY_COUNT = 32768
LENGTHS = (2, 3, 4, 5)

if __name__ == "__main__":
    rates: dict[str, float] = defaultdict(float)
    for source in SOURCES:
        text = fold((open_text.folder() / f"{source}.txt").read_text("utf-8"))
        text = re.sub(r"\d", "0", text)  # as the learner reads digits
        for length in LENGTHS:
            counts = Counter(text[start : start + length] for start in range(len(text) - length + 1))
            for string, count in counts.items():
                if count > 1 and "\n" not in string:
                    rates[string] += count / len(text) / len(SOURCES)
    common = {string for string, rate in rates.items() if rate >= LEAST_RATE}
    for count, words in common_words().items():
        common.update(word for word in words.split() if count >= LEAST_EVERYDAY_COUNT and len(word) > 1)
    TARGET.write_text("\n".join(sorted(common)) + "\n", "utf-8")
