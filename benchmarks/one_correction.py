"""How often a mistake that was corrected in one line is then avoided in another."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate

import segmenters
from benchmarks import corpora
from benchmarks.learning import CORPORA, Lines
from benchmarks.timing import table
from segmenters.base import Segmenter
from segmenters.learning import Correction, Learner


def _placed(words: Sequence[str]) -> set[tuple[int, str]]:
    return set(zip(accumulate(map(len, words), initial=0), words, strict=False))


def _share_avoided(model: Segmenter, gold: Lines, having: Lines, lacking: Lines) -> str:
    """Over the words of two or more characters that `having` has where `lacking` has not."""
    places = defaultdict(list)
    for line, (some, others) in enumerate(zip(having, lacking, strict=True)):
        for start, word in sorted(_placed(some) - _placed(others)):
            if len(word) > 1:
                places[word].append((line, start))
    avoided = []
    for word, found in places.items():
        (first, _), (last, start) = found[0], found[-1]
        text = "".join(gold[last])
        if text != "".join(gold[first]):
            learner = Learner(model)
            learner.learn([Correction.from_words(gold[first])])
            avoided.append((start, word) not in _placed(learner.cut(text)) ^ _placed(gold[last]))
    return f"{sum(avoided) / len(avoided):.0%} of {len(avoided):,}"


def main() -> None:
    model, rows = segmenters.load("crf"), []
    for name in CORPORA:
        gold = corpora.gold(f"{name}-test")
        cut = model.cut_many(["".join(words) for words in gold])
        shares = _share_avoided(model, gold, gold, cut), _share_avoided(model, gold, cut, gold)
        rows.append([f"{name}-test", *shares])
    print(table(["Corpus", "Missed words, then found", "False words, then gone"], rows))


if __name__ == "__main__":
    main()
