"""The default model: January 1998 and two word lists, with unseen words put into its sentences."""

import dataclasses
from collections.abc import Sequence

from recipes import sources
from recipes.substitution import Substitutes, with_substitutes
from segmenters.crf import Model
from segmenters.crf.compiling import pack_vocabulary
from segmenters.training import Sentence, TrainingData, train


def training_data(sentences: Sequence[Sentence]) -> TrainingData:
    listed, terms = sources.jieba_words(), sources.thuocl_terms()
    text = "\n".join("".join(sentence.words) for sentence in sentences)
    seen = {text[start : start + size] for size in (2, 3) for start in range(len(text))}
    # Peking University's standard cuts many of jieba's longer words, so only the shortest are used.
    unseen = [entry for entry in listed if len(entry.word) == 2 and entry.word not in seen]
    nouns, verbs = ([entry.word for entry in unseen if entry.tag == tag] for tag in "nv")
    nouns += sorted({entry.word for entry in terms if len(entry.word) in (2, 3)} - seen)
    corpus = with_substitutes(sentences, {"n": Substitutes(nouns, 0.1), "v": Substitutes(verbs, 0.05)})
    return TrainingData(corpus, lexicon=listed + terms)


def build(sentences: Sequence[Sentence] | None = None) -> Model:
    """Trains on January, or on the given part of it. The substitutes stay out of the vocabulary."""
    sentences = sentences or sources.january()
    data = train("crf", training_data(sentences)).data
    vocabulary = pack_vocabulary(word for sentence in sentences for word in sentence.words)
    return Model(dataclasses.replace(data, arrays={**data.arrays, "vocabulary": vocabulary}))
