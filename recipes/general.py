"""The model for today's text: trained on openly licensed text and lists alone, with person names whole."""

from collections.abc import Sequence

from recipes import lexicon, open_corpus, voting
from recipes.names import full_names, invented_names
from recipes.substitution import Substitutes, with_substitutes
from segmenters.base import Segmenter
from segmenters.training import Sentence, TrainingData, train

_OPTIONS = {"epochs": 6}
_PRONOUNS = frozenset("他她你")


def _with_pronouns_marked(sentence: Sentence) -> Sentence:
    """Conversation has few names, but one can stand wherever these pronouns do."""
    tagged = zip(sentence.words, sentence.tags or (), strict=True)
    return Sentence(sentence.words, ["pronoun" if word in _PRONOUNS else tag for word, tag in tagged])


def training_data(sentences: Sequence[Sentence]) -> TrainingData:
    found = list(open_corpus.words_tagged(sentences, "PER"))
    listed = full_names(found)
    names = listed + invented_names(listed, 2 * len(listed))
    substitutes = open_corpus.unseen_words(sentences, 0.04) | {
        "PER": Substitutes(names, 0.7),
        "pronoun": Substitutes(names, 0.25, shortest=1),
    }
    corpus = with_substitutes(list(map(_with_pronouns_marked, sentences)), substitutes)
    transient = open_corpus.transient_words(sentences, corpus, least=2)
    return TrainingData(corpus, lexicon=lexicon.entries(), transient=transient)


def build() -> Segmenter:
    return train("crf", training_data(open_corpus.trusted_sentences(voting.voted_parts())), _OPTIONS)
