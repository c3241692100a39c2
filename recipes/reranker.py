"""The lookup re-ranker, trained on January 1998 as CRFs that were denied part of it see it.

Each trial trains a CRF on one half of the month with some words hidden. The other half, where those
words are frequent and unknown, stands for a new domain: it gives both the index and the examples.
"""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from recipes import sources
from recipes.ranking import Example, fit
from segmenters.base import Segmenter
from segmenters.lattice.paths import offsets
from segmenters.lookup import TextIndex, doubtful_spans, evidence
from segmenters.modelfile import ModelData
from segmenters.training import Sentence, TrainingData, train

_CLAUSE_ENDS = set("，。、；：！？")
#: Shares of the held-out half that are indexed, so that both scant and ample evidence are met.
_INDEX_SHARES = (1.0, 1.0, 0.3, 0.08)
#: Keeps a few frequent substrings from filling the examples.
_MOST_REPEATS = 5


class Trial(NamedTuple):
    #: Shares of the word types, and of the characters with all their words, that the corpus loses.
    words: float
    characters: float
    #: The share of the hidden words that the lexicon loses too.
    unlisted: float
    examples: int


TRIALS = (
    Trial(words=0.0, characters=0.0, unlisted=0.0, examples=12_000),
    Trial(words=0.2, characters=0.0, unlisted=0.7, examples=12_000),
    Trial(words=0.1, characters=0.15, unlisted=0.4, examples=12_000),
    Trial(words=0.4, characters=0.0, unlisted=0.5, examples=12_000),
)


def build() -> ModelData:
    return fit([example for seed, trial in enumerate(TRIALS) for example in examples(*set_up(trial, seed))])


def set_up(trial: Trial, seed: int) -> tuple[Segmenter, list[Sequence[str]], int]:
    """The trial's CRF, the sentences held out from it, and how many examples to draw."""
    pick = random.Random(seed)
    month = [sentence.words for sentence in sources.january()]
    halves = month[: len(month) // 2], month[len(month) // 2 :]
    seen, held_out = halves[seed % 2], halves[1 - seed % 2]
    counts = Counter(word for words in month for word in words)
    # Every domain shares the commonest characters.
    by_frequency = Counter("".join(counts.elements())).most_common()
    characters = {char for char, _ in by_frequency[200:] if pick.random() < trial.characters}
    hidden = [w for w in counts if (len(w) > 1 and pick.random() < trial.words) or characters.intersection(w)]
    unlisted = {word for word in hidden if len(word) > 1 and pick.random() < trial.unlisted}
    corpus = [Sentence(words) for words in _without(seen, set(hidden))]
    lexicon = [entry for entry in sources.jieba_words() if entry.word not in unlisted]
    return train("crf", TrainingData(corpus=corpus, lexicon=lexicon)), held_out, trial.examples


def _without(sentences: Sequence[Sequence[str]], hidden: set[str]) -> Iterator[list[str]]:
    """The sentences, less their clauses that hold a hidden word."""
    for words in sentences:
        ends = [at for at, word in enumerate(words, 1) if word in _CLAUSE_ENDS]
        clauses = [words[start:end] for start, end in pairwise([0, *ends, len(words)])]
        if kept := [word for clause in clauses if hidden.isdisjoint(clause) for word in clause]:
            yield kept


def examples(model: Segmenter, sentences: Sequence[Sequence[str]], count: int) -> list[Example]:
    pick = random.Random(0)
    found: list[Example] = []
    for turn, share in enumerate(_INDEX_SHARES, 1):
        shuffled = pick.sample(sentences, len(sentences))
        indexed = int(len(shuffled) * share * 0.85)
        index = TextIndex.build("".join(words) for words in shuffled[:indexed])
        # A text may or may not be in the index itself.
        outside = shuffled[indexed:]
        asked = [words for pair in zip(outside, shuffled[:indexed], strict=False) for words in pair]
        for example in _examples_from(model, index, asked):
            found.append(example)
            if len(found) >= count * turn // len(_INDEX_SHARES):
                break
    return found


def _examples_from(model: Segmenter, index: TextIndex, gold: Sequence[Sequence[str]]) -> Iterator[Example]:
    gaps = model.analyse(["".join(words) for words in gold])
    repeats: Counter[str] = Counter()
    for text, words, spans in zip(gaps.texts, gold, doubtful_spans(model, gaps), strict=True):
        right = set(pairwise(accumulate(map(len, words), initial=0)))
        for start, end, alternatives in spans:
            query = text[start:end]
            repeats[query] += 1
            if repeats[query] > _MOST_REPEATS:
                continue
            reading = evidence.read(model, query, index.search(query))
            if not reading.is_relevant:
                continue
            candidates = evidence.candidates(model, reading, alternatives)
            inside = {(left - start, past - start) for left, past in right if start <= left < past <= end}
            errors = np.array([len(inside ^ set(pairwise(offsets(path)))) for path in candidates.paths])
            if errors.min() < errors.max():
                yield Example(candidates, errors)
