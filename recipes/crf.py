"""The default model: January 1998 and two word lists, with unseen words put into its sentences."""

import dataclasses
from collections.abc import Sequence, Set

from recipes import sources
from recipes.substitution import Substitutes, with_substitutes
from segmenters.crf import Model
from segmenters.crf.compiling import pack_vocabulary
from segmenters.training import Sentence, TrainingData, train


def _training_data(sentences: Sequence[Sentence]) -> TrainingData:
    listed, terms = sources.jieba_words(), sources.thuocl_terms()
    text = "\n".join("".join(sentence.words) for sentence in sentences)
    seen = {text[start : start + size] for size in (2, 3) for start in range(len(text))}
    # Peking University's standard cuts many of jieba's longer words, so only the shortest are used.
    unseen = [entry for entry in listed if len(entry.word) == 2 and entry.word not in seen]
    nouns, verbs = ([entry.word for entry in unseen if entry.tag == tag] for tag in "nv")
    nouns += sorted({entry.word for entry in terms if len(entry.word) in (2, 3)} - seen)
    corpus = with_substitutes(sentences, {"n": Substitutes(nouns, 0.1), "v": Substitutes(verbs, 0.05)})
    return TrainingData(corpus, lexicon=listed + terms)


def build(sentences: Sequence[Sentence] | None = None, unlisted: Set[str] = frozenset()) -> Model:
    """Trains on January, or on the given part of it. The substitutes stay out of the vocabulary.

    Neither the lexicon nor the substitutes bring in a word of `unlisted`.
    """
    sentences = sentences or sources.january()
    full = _training_data(sentences)
    corpus = [sentence for sentence in full.corpus if unlisted.isdisjoint(sentence.words)]
    lexicon = [entry for entry in full.lexicon if entry.word not in unlisted]
    data = train("crf", TrainingData(corpus, lexicon=lexicon)).data
    vocabulary = pack_vocabulary(word for sentence in sentences for word in sentence.words)
    return Model(dataclasses.replace(data, arrays={**data.arrays, "vocabulary": vocabulary}))
