"""Trains a tagger on a tagged corpus, with whatever tags it has."""

import dataclasses
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from segmenters.errors import InputError
from segmenters.modelfile import ModelData
from segmenters.tagging._table import build_table
from segmenters.tagging._trainer import Trainer
from segmenters.tagging.lexicon import LABEL_BITS, LABEL_PARTS, MOST_TAGS, Lexicon
from segmenters.tagging.profiles import find_profiles
from segmenters.tagging.spelling import spell
from segmenters.tagging.tagger import METHOD, MOST_SURE, Tagger
from segmenters.tagging.tagset import OTHER
from segmenters.training import LexiconEntry, Progress, Sentence, check_ranges, silent

_BATCH = 5000
# The close look also learns from words that the glance would just have settled.
_WIDER_IN_TRAINING = 1.5
_WEIGHTS_PER_WORD = 8


@dataclass(frozen=True)
class Options:
    epochs: int = 6
    rate: float = 0.1
    #: the share of features hidden at each step, so that none is relied on alone
    dropout: float = 0.1
    #: the lead, in log-odds, with which a glance settles a word's tag; more is slower and a little better
    sure: float = 2.5
    #: a tag that a frequent word had less often than this is never tried for it
    least_share: float = 0.01
    #: the most weights, of one byte each; a small corpus gets fewer
    weights: int = 4_000_000

    def __post_init__(self) -> None:
        ranges = {"epochs": (1, 100), "rate": (0.001, 2), "dropout": (0, 0.9), "sure": (0, 100)}
        check_ranges(self, ranges | {"least_share": (0, 0.5), "weights": (1000, 200_000_000)})


def tagged_words(corpus: Iterable[Sentence]) -> list[tuple[Sequence[str], Sequence[str]]]:
    """The words and tags of each sentence, without whitespace. Raises InputError if a tag is missing."""
    sentences: list[tuple[Sequence[str], Sequence[str]]] = []
    for number, (words, tags) in enumerate(corpus, 1):
        if tags is None or len(tags) != len(words) or not all(tags):
            raise InputError(
                f"sentence {number} does not have a tag for each word; "
                "a tagged corpus is written as word/TAG, or as CoNLL-U"
            )
        if not all(map(str.strip, words)):
            kept = [k for k, word in enumerate(words) if word.strip()]
            words, tags = [words[k] for k in kept], [tags[k] for k in kept]
        if words:
            sentences.append((words, tags))
    if not sentences:
        raise InputError("the tagged corpus is empty")
    return sentences


def _numbered(items: Sequence[str]) -> tuple[list[str], NDArray[np.uint32]]:
    """The distinct items, the most frequent first, and each item's place among them."""
    numbers = {item: number for number, (item, _) in enumerate(Counter(items).most_common())}
    return list(numbers), np.fromiter(map(numbers.__getitem__, items), np.uint32, len(items))


def _labels(lexicon: Sequence[LexiconEntry]) -> tuple[dict[int, int], NDArray[np.uint16]]:
    """From a listed word's key to a number for its tag, and the tags' parts. Its first entry counts."""
    names, numbers = _numbered([entry.tag or "" for entry in lexicon])
    parts = np.zeros((1 << LABEL_BITS, LABEL_PARTS), np.uint16)
    part_numbers: dict[str, int] = {}
    for label, name in enumerate(names[: len(parts) - 2], 1):
        for place, part in enumerate(name.split(" ", LABEL_PARTS - 1)):
            parts[label, place] = part_numbers.setdefault(part, len(part_numbers) + 1)
    labels = np.minimum(numbers + 1, len(parts) - 1).tolist()
    keys = spell(entry.word for entry in lexicon).keys.tolist()
    return dict(zip(reversed(keys), reversed(labels), strict=True)), parts


def train(
    corpus: Sequence[Sentence],
    lexicon: Sequence[LexiconEntry] = (),
    options: Options | None = None,
    progress: Progress = silent,
) -> Tagger:
    """The tags of `lexicon` may be of any set: the tagger learns what they say about those of `corpus`.

    To use up to three word lists, give as a word's tag what each says of it, with spaces between.
    """
    settings = options or Options()
    sentences = tagged_words(corpus)
    progress("counting", 0, 1)
    tags, token_tags = _numbered([tag for _, tags in sentences for tag in tags])
    tags += [OTHER] * (OTHER not in tags)
    if len(tags) > MOST_TAGS:
        raise InputError(f"the corpus has {len(tags):,} different tags, and a tagger takes {MOST_TAGS:,}")
    words, token_words = _numbered([word for words, _ in sentences for word in words])
    spellings = spell(words)
    # Spellings with one key are one word, which the most frequent of them stands for.
    _, leaders, groups = np.unique(spellings.keys, return_index=True, return_inverse=True)
    token_leaders = leaders[groups].astype(np.uint32)[token_words]
    profiles = find_profiles(
        token_leaders, token_tags, spellings.shapes, tags.index(OTHER), settings.least_share
    )

    listed, label_parts = _labels(lexicon)
    leaders.sort()
    labels = np.array([listed.pop(key, 0) for key in spellings.keys.tolist()], np.uint32)
    table = build_table(
        np.concatenate([spellings.keys[leaders], np.fromiter(listed, np.uint64)]),
        np.concatenate(
            [(profiles.of_words << LABEL_BITS | labels)[leaders], np.fromiter(listed.values(), np.uint32)]
        ),
    )
    places = min(settings.weights, 50_000 + _WEIGHTS_PER_WORD * len(token_words))
    known = Lexicon(tags, table, profiles.rows, profiles.candidates, label_parts, places)
    entries = profiles.of_tokens << LABEL_BITS | labels[token_leaders]
    tokens = np.stack([token_words, entries, token_tags], axis=1)

    lengths = np.array([len(words) for words, _ in sentences], np.int64)
    ranges = np.stack([lengths.cumsum() - lengths, lengths.cumsum()], axis=1)
    trainer = Trainer(
        known, int(lengths.max()), settings.rate, settings.dropout, settings.sure + _WIDER_IN_TRAINING
    )
    chance = np.random.default_rng(0)
    for epoch in range(settings.epochs):
        shuffled = chance.permutation(ranges)
        for start in range(0, len(ranges), _BATCH):
            progress("training", epoch * len(ranges) + start, settings.epochs * len(ranges))
            trainer.learn(*spellings[:3], tokens, shuffled[start : start + _BATCH])

    training = {
        "sentences": len(sentences),
        "words": len(tokens),
        "lexicon_entries": len(lexicon),
        "options": dataclasses.asdict(settings),
    }
    weights = trainer.weights()
    scale = 127 / max(float(np.abs(weights).max()), 1e-6)
    params = {"tags": tags, "sure": min(round(settings.sure * scale), MOST_SURE)}
    arrays = {
        "words": table,
        "profiles": profiles.rows,
        "candidates": profiles.candidates,
        "label_parts": label_parts,
        "weights": np.rint(weights * scale).astype(np.int8),
    }
    return Tagger(ModelData(METHOD, params, arrays, {"training": training}))
