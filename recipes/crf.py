"""The default model: January 1998, the word lists, and open text cut to the same standard."""

import dataclasses
from collections.abc import Sequence, Set

import numpy as np

from recipes import lexicon, news, open_corpus, sources, voting
from recipes.substitution import with_substitutes
from segmenters.base import Segmenter
from segmenters.crf import Model
from segmenters.crf.compiling import pack_vocabulary
from segmenters.crf.layout import Layout
from segmenters.text.characters import code_points, fold
from segmenters.training import Sentence, TrainingData, train

_OPTIONS = {"epochs": 8, "most_pairs": 160_000}


def _with_vocabulary(model: Segmenter, sentences: Sequence[Sentence]) -> Model:
    """Only the words that people labelled count as the model's vocabulary."""
    vocabulary = pack_vocabulary(word for sentence in sentences for word in sentence.words)
    return Model(dataclasses.replace(model.data, arrays={**model.data.arrays, "vocabulary": vocabulary}))


def without_fragments(model: Model) -> Model:
    """Search mode gives every graded key inside a word, so pieces such as 科院 of 社科院 lose their grade.

    They come from cutword's lists and from the teachers' slips, and have the lowest grade.
    """
    layout, keys = model.layout, model.layout.keys()
    words = lexicon.whole_words() | set(map(fold, model.vocabulary()))
    trusted = {layout.alphabet.encode(code_points(word)).tobytes() for word in words}
    for key in np.flatnonzero(keys.grades == 1):
        if keys.symbols[key, : keys.lengths[key]].tobytes() not in trusted:
            keys.grades[key] = 0
    pruned = Layout.build(layout.alphabet, keys)
    arrays = {**model.data.arrays, "characters": pruned.characters, "cells": pruned.cells}
    return Model(dataclasses.replace(model.data, arrays=arrays))


def _shipped() -> Model:
    january = sources.january()
    voted = open_corpus.trusted_sentences(voting.voted_parts(names_whole=False))
    corpus = news.with_unseen_words(january) + with_substitutes(voted, open_corpus.unseen_words(voted, 0.04))
    # January's words are no slips, however rare, so they count twice.
    transient = open_corpus.transient_words([*january, *january, *voted], corpus, least=2)
    data = TrainingData(corpus, lexicon=lexicon.entries(), transient=transient)
    return without_fragments(_with_vocabulary(train("crf", data, _OPTIONS), january))


def build(sentences: Sequence[Sentence] | None = None, unlisted: Set[str] = frozenset()) -> Model:
    """The shipped model or, for experiments, a quick one from `sentences` and two of the word lists.

    In the quick one, neither the lists nor the substitutes bring in a word of `unlisted`.
    """
    if not sentences:
        return _shipped()
    corpus = [
        sentence for sentence in news.with_unseen_words(sentences) if unlisted.isdisjoint(sentence.words)
    ]
    listed = [entry for entry in sources.jieba_words() + sources.thuocl_terms() if entry.word not in unlisted]
    return _with_vocabulary(train("crf", TrainingData(corpus, lexicon=listed)), sentences)
