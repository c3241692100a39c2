"""Builds segmenters/learning/measures.txt: what stands beside many different numbers in the open text.

Each entry has "0" for its number. Learned state depends on them, so a change needs a new STATE_FORMAT.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from recipes import open_text
from segmenters.pipeline import Pipeline
from segmenters.text.characters import fold
from segmenters.text.reading import HAN

TARGET = Path(__file__).parent.parent / "segmenters" / "learning" / "measures.txt"

#: How many different numbers it takes for numerals, measure words and times, and for a noun such as 世纪.
LEAST_NUMBERS, LEAST_FOR_NOUN = 2, 12
_NUMBER = re.compile(r"\d+")
_MARKED = re.compile(f"([{HAN}]*)(\\d+)([{HAN}]*)")


def beside_numbers(pairs: list[tuple[str, str]], tags: set[str]) -> Iterator[tuple[str, str]]:
    """Each entry with its number. An entry is a run of words with these tags."""
    line = "".join(word if tag in tags or _NUMBER.search(word) else " " for word, tag in pairs)
    for before, number, after in _MARKED.findall(line):
        yield f"0{after}", number
        if "n" not in tags:
            yield f"{before}0", number


if __name__ == "__main__":
    texts = [fold(line.text) for part in open_text.parts() for line in part if _NUMBER.search(line.text)]
    tagged, kept = Pipeline("general").tag_many(texts), set()
    for tags, least in (({"m", "q", "t"}, LEAST_NUMBERS), ({"m", "q", "t", "n"}, LEAST_FOR_NOUN)):
        numbers = defaultdict(set)
        for pairs in tagged:
            for entry, number in beside_numbers(pairs, tags):
                numbers[entry].add(number)
        # The learner takes any one character after a number for a measure.
        kept |= {entry for entry, seen in numbers.items() if len(seen) >= least and entry[:-1] not in "0"}
    TARGET.write_text("\n".join(sorted(kept)) + "\n", "utf-8")
