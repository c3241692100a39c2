"""The default model: January 1998, the word lists, and open text cut to the same standard."""

import dataclasses
import itertools
from collections.abc import Sequence, Set

from recipes import lexicon, news, open_corpus, sources, voting
from recipes.substitution import with_substitutes
from segmenters.base import Segmenter
from segmenters.crf import Model
from segmenters.crf.compiling import pack_vocabulary
from segmenters.training import Sentence, TrainingData, train

#: More of the open text would outweigh January, and with it Peking University's standard.
_OPEN_PARTS = 20
_OPTIONS = {"epochs": 8, "most_pairs": 160_000}


def _with_vocabulary(model: Segmenter, sentences: Sequence[Sentence]) -> Model:
    """Only the words that people labelled count as the model's vocabulary."""
    vocabulary = pack_vocabulary(word for sentence in sentences for word in sentence.words)
    return Model(dataclasses.replace(model.data, arrays={**model.data.arrays, "vocabulary": vocabulary}))


def _shipped() -> Model:
    january = sources.january()
    parts = itertools.islice(voting.voted_parts(names_whole=False), _OPEN_PARTS)
    voted = open_corpus.trusted_sentences(parts)
    corpus = news.with_unseen_words(january) + with_substitutes(voted, open_corpus.unseen_words(voted, 0.04))
    # January's words are no slips, however rare, so they count twice.
    transient = open_corpus.transient_words([*january, *january, *voted], corpus, least=2)
    data = TrainingData(corpus, lexicon=lexicon.entries(), transient=transient)
    return _with_vocabulary(train("crf", data, _OPTIONS), january)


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
