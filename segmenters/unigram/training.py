"""Viterbi EM on unsegmented text, then cases from where its result differs from the corpus."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from segmenters.errors import InputError
from segmenters.modelfile import ModelData
from segmenters.ngram.corpus import folded_sentences, listed_words
from segmenters.ngram.language_model import build_language_model
from segmenters.ngram.lexicon import BOUNDARY, Lexicon, build_lexicon
from segmenters.text.gaps import Gaps, gold_cuts
from segmenters.training import Progress, TrainingData
from segmenters.unigram.cases import collect_cases
from segmenters.unigram.model import Model


@dataclass(frozen=True)
class Options:
    #: Rounds of Viterbi EM. With none, all words are equally likely.
    iterations: int = 6
    #: Whether to learn cases from the corpus.
    cases: bool = True

    def __post_init__(self) -> None:
        if self.iterations < 0:
            raise InputError(f"option 'iterations' cannot be negative, but is {self.iterations}")


def _estimate(lexicon: Lexicon, classes: NDArray[np.int64]) -> Model:
    ngrams = build_language_model(np.append(BOUNDARY, classes), lexicon.class_count, order=1)
    return Model(ModelData("unigram", {"cases": False}, lexicon.arrays | ngrams))


def train(data: TrainingData, options: Options, progress: Progress) -> Model:
    if data.base is not None:
        raise InputError("unigram cannot continue from a model; train it on all the text at once")
    sentences = [sentence.words for sentence in folded_sentences(data.corpus)]
    # Only the words themselves are taken from the corpus: EM finds their counts.
    words = dict.fromkeys([*(word for words in sentences for word in words), *listed_words(data.lexicon)], 1)
    if not words:
        raise InputError("unigram needs words: give it a segmented corpus or a word list")
    lexicon = build_lexicon(words, factoids=True, derived_words=False)
    model = _estimate(lexicon, np.array(list(lexicon.classes.values())))
    texts = ["".join(words) for words in sentences]
    gaps = Gaps([*texts, *data.raw])
    for iteration in range(options.iterations if any(gaps.texts) else 0):
        progress("Viterbi EM", iteration, options.iterations)
        classes = np.full(len(gaps.scores), BOUNDARY, np.uint32)
        model.decoder.score(gaps, classes)
        model = _estimate(lexicon, classes[gaps.scores > 0].astype(np.int64))
    if not (options.cases and sentences):
        return model
    progress("collecting cases", 0, 1)
    cases = collect_cases(model.analyse(texts), gold_cuts(sentences))
    return Model(ModelData("unigram", {"cases": True}, {**model.data.arrays, **cases}))
