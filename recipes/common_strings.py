"""Builds segmenters/learning/common.txt: the strings that the open text is full of.

Learned state depends on them, so a change needs a new STATE_FORMAT.
"""

import re
from collections import Counter
from pathlib import Path

from recipes import open_text
from segmenters.text.characters import fold

TARGET = Path(__file__).parent.parent / "segmenters" / "learning" / "common.txt"

#: For each character of text. To cut a rarer string wrongly everywhere costs under 0.1 of F1.
LEAST_RATE = 200e-6
#: In so many sources, so that no one source's own subject counts.
LEAST_SOURCES = 6
LENGTHS = (2, 3, 4, 5)


def frequent_strings(text: str) -> list[str]:
    text = re.sub(r"\d", "0", fold(text))  # as the learner reads digits
    return [
        string
        for length in LENGTHS
        for string, count in Counter(text[at : at + length] for at in range(len(text) - length + 1)).items()
        if count >= LEAST_RATE * len(text) and "\n" not in string
    ]


if __name__ == "__main__":
    files = (open_text.folder() / f"{row['name']}.txt" for row in open_text.credits())
    sources = Counter(string for file in files for string in frequent_strings(file.read_text("utf-8")))
    common = sorted(string for string, count in sources.items() if count >= LEAST_SOURCES)
    TARGET.write_text("\n".join(common) + "\n", "utf-8")
