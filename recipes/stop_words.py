"""The shipped stop list, counted from the tagged open text."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from segmenters.keywords import stop
from segmenters.text.characters import fold
from segmenters.training import Sentence

_FUNCTION_TAGS = {"u", "y", "p", "c", "r", "e"}
# Occurrences in a million words, in the median source. The verbs that pass are the likes of 是 and 有.
_LEAST_RATES = dict.fromkeys(_FUNCTION_TAGS, 15) | {"d": 250, "f": 400, "v": 2000, "q": 2000}
# Dropping these would turn a text's meaning round.
_NEGATIONS = {"不", "没", "没有", "未", "无", "非", "别"}
# The text has too little English to count these from. "it", "us" and "who" are also abbreviations.
_ENGLISH = "an and are as at be by for from has have in is of on or that the this to was we were with you"


def stop_list(tagged: Sequence[tuple[str, Sentence]]) -> list[str]:
    """Function words, and a few others, that are frequent in most of the sources."""
    by_source: dict[str, Counter[str]] = defaultdict(Counter)
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    pairs: Counter[tuple[str, str]] = Counter()
    for source, sentence in tagged:
        words = fold(" ".join(sentence.words)).split(" ")
        by_source[source].update(words)
        pairs.update(zip(words, sentence.tags or (), strict=True))
    for (word, tag), count in pairs.items():
        tags[word][tag] = count
    sizes = {source: counts.total() for source, counts in by_source.items()}
    found = []
    for word, counts in tags.items():
        least = _LEAST_RATES.get(counts.most_common(1)[0][0])
        if least and word not in _NEGATIONS:
            rates = sorted(1e6 * by_source[source][word] / size for source, size in sizes.items())
            if rates[len(rates) // 2] >= least:
                found.append(word)
    return sorted(found + _ENGLISH.split())


def write(tagged: Sequence[tuple[str, Sentence]]) -> None:
    stop.SHIPPED_PATH.write_text("\n".join(stop_list(tagged)) + "\n", "utf-8", newline="\n")
