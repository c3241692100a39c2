"""The lookup re-ranker, trained on a sample of the open text as CRFs that were denied part of it see it.

Each trial trains a CRF on one half of the sample with some words hidden. The other half, where those
words are frequent and unknown, stands for a new domain: it gives both the index and the examples.
"""

import dataclasses
import functools
import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from recipes import crf, open_text
from recipes.ranking import Example, fit
from segmenters.base import Segmenter
from segmenters.lattice.paths import offsets
from segmenters.lookup import TextIndex, doubtful_spans, evidence
from segmenters.modelfile import ModelData
from segmenters.pipeline import Pipeline
from segmenters.registry import shipped_card
from segmenters.text.characters import fold
from segmenters.training import Sentence, TrainingData, train

_CLAUSE_ENDS = set(",。、;:!?")
#: About a million words.
_PARTS = 7
#: Shares of the held-out half that are indexed, so that both scant and ample evidence are met.
_INDEX_SHARES = (1.0, 1.0, 0.3, 0.08)
#: Keeps a few frequent substrings from filling the examples.
_MOST_REPEATS = 5
#: The share of the examples that have only snippets, as from a remote engine.
_REMOTE = 0.3
#: Those of the sources of `general` that the trials use.
_SOURCES = ("Raw text", "jieba", "THUOCL", "OpenCC")


class Trial(NamedTuple):
    examples: int
    #: Shares of the nouns and verbs, and of the characters with all their words, that the corpus loses.
    words: float = 0
    characters: float = 0
    #: The share of those words that the lexicon loses too.
    unlisted: float = 0
    #: Shares of the pairs of words that it never shows together, and of the characters never alone.
    #: Without these, whatever is frequent and new to the model would be a word.
    pairs: float = 0
    singles: float = 0
    method: str = "crf"


TRIALS = (
    Trial(10_000),
    Trial(10_000, words=0.2, unlisted=0.7, pairs=0.3, singles=0.1),
    Trial(10_000, words=0.1, characters=0.15, unlisted=0.4, pairs=0.5, singles=0.3),
    Trial(10_000, words=0.4, unlisted=0.3, pairs=0.6, singles=0.4),
    Trial(10_000, words=0.05, characters=0.08, unlisted=0.7),
    Trial(10_000, words=0.1, characters=0.3, unlisted=0.2, pairs=0.7, singles=0.2),
    # For the methods that have no lexicon, or not even a vocabulary.
    Trial(4_000, method="hmm"),
    Trial(3_000, method="unigram"),
    Trial(3_000, words=0.1, characters=0.15, method="unigram"),
    # Domains that differ in their terms more than in their style.
    Trial(10_000, words=0.3, unlisted=0.8, pairs=0.1),
    Trial(10_000, words=0.15, characters=0.2, unlisted=0.6, pairs=0.15),
)


def build() -> ModelData:
    fitted = fit([example for seed, trial in enumerate(TRIALS) for example in examples(*set_up(trial, seed))])
    used = [source for source in shipped_card("general")["sources"] if source["name"].startswith(_SOURCES)]
    return dataclasses.replace(fitted, card={"sources": used})


@functools.cache
def _sample() -> list[Sentence]:
    """Folded, cut by `general` and tagged by the shipped tagger."""
    texts = fold("\n".join(line.text for part in open_text.parts()[:_PARTS] for line in part)).split("\n")
    return [Sentence(*zip(*pairs, strict=True)) for pairs in Pipeline("general").tag_many(texts)]


def set_up(trial: Trial, seed: int) -> tuple[Segmenter, list[Sequence[str]], int]:
    """The trial's model, the sentences held out from it, and how many examples to draw."""
    pick = random.Random(seed)
    sample = _sample()
    halves = sample[: len(sample) // 2], sample[len(sample) // 2 :]
    seen, held_out = halves[seed % 2], halves[1 - seed % 2]
    hidden = _hidden_words(sample, trial, pick)
    unlisted = {word for word in hidden if len(word) > 1 and pick.random() < trial.unlisted}
    pairs = Counter(pair for sentence in sample for pair in pairwise(sentence.words))
    parted = {pair for pair, count in pairs.items() if count > 2 and pick.random() < trial.pairs}
    corpus = list(_parted(_without(seen, set(hidden)), parted))
    model = (
        crf.build(corpus, unlisted) if trial.method == "crf" else train(trial.method, TrainingData(corpus))
    )
    return model, [sentence.words for sentence in held_out], trial.examples


def _hidden_words(sample: Sequence[Sentence], trial: Trial, pick: random.Random) -> list[str]:
    """Every domain shares the commonest characters and the words of grammar, so those stay."""
    counts = Counter(word for sentence in sample for word in sentence.words)
    tagged = (pair for words, tags in sample for pair in zip(words, tags or (), strict=True))
    terms = {word for word, tag in tagged if tag[0] in "nvj" and len(word) > 1}
    by_frequency = Counter("".join(counts.elements())).most_common()
    characters = {char for char, _ in by_frequency[200:] if pick.random() < trial.characters}
    singles = [word for word, _ in counts.most_common() if len(word) == 1 and word.isalpha()][20:]
    return [
        *(w for w in counts if (w in terms and pick.random() < trial.words) or characters.intersection(w)),
        *(word for word in singles if pick.random() < trial.singles),
    ]


def _without(sentences: Sequence[Sentence], hidden: set[str]) -> Iterator[Sentence]:
    """The sentences, less their clauses that hold a hidden word."""
    for words, tags in sentences:
        assert tags is not None
        ends = [at for at, word in enumerate(words, 1) if word in _CLAUSE_ENDS]
        clauses = pairwise([0, *ends, len(words)])
        if kept := [at for a, b in clauses if hidden.isdisjoint(words[a:b]) for at in range(a, b)]:
            yield Sentence([words[at] for at in kept], [tags[at] for at in kept])


def _parted(sentences: Iterable[Sentence], pairs: set[tuple[str, str]]) -> Iterator[Sentence]:
    """The sentences, broken between the words of each of `pairs`."""
    for words, tags in sentences:
        assert tags is not None
        breaks = [
            at for at, pair in enumerate(pairwise(words), 1) if pair in pairs and all(map(str.isalpha, pair))
        ]
        for start, end in pairwise([0, *breaks, len(words)]):
            yield Sentence(words[start:end], tags[start:end])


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
        for example in _examples_from(model, index, asked, pick):
            found.append(example)
            if len(found) >= count * turn // len(_INDEX_SHARES):
                break
    return found


def _examples_from(
    model: Segmenter, index: TextIndex, gold: Sequence[Sequence[str]], pick: random.Random
) -> Iterator[Example]:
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
            frequencies = None if pick.random() < _REMOTE else index.frequencies(query)
            candidates = evidence.candidates(model, reading, alternatives, frequencies)
            inside = {(left - start, past - start) for left, past in right if start <= left < past <= end}
            errors = np.array([len(inside ^ set(pairwise(offsets(path)))) for path in candidates.paths])
            if errors.min() < errors.max():
                yield Example(candidates, errors)
