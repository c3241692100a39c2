"""The model for today's text: trained on openly licensed text and lists alone, with person names whole."""

from collections.abc import Sequence

from recipes import lexicon, names, open_corpus, voting
from recipes.substitution import Substitutes, with_substitutes
from segmenters.base import Segmenter
from segmenters.training import LexiconEntry, Sentence, TrainingData, train

_OPTIONS = {"epochs": 8, "most_pairs": 160_000}
_PRONOUNS = frozenset("我你他她")


def _with_pronouns_marked(sentence: Sentence) -> Sentence:
    """Conversation has few names, but one can stand wherever these pronouns do."""
    tagged = zip(sentence.words, sentence.tags or (), strict=True)
    return Sentence(sentence.words, ["pronoun" if word in _PRONOUNS else tag for word, tag in tagged])


def training_data(sentences: Sequence[Sentence]) -> TrainingData:
    found = {name for name in open_corpus.words_tagged(sentences, "PER") if lexicon.is_chinese(name)}
    spelling = names.Spelling(found)
    recent = sorted(filter(spelling.has_surname, lexicon.short_proper_nouns()))
    typical = sorted(filter(spelling.is_typical, found | names.listed_names() | set(recent)))
    people = typical + recent + sorted(name for name in found if 1 < len(name) <= 4)
    people += names.invented_names(typical, len(people))
    substitutes = open_corpus.unseen_words(sentences, 0.04) | {
        "PER": Substitutes(people, 0.7),
        "pronoun": Substitutes(people, 0.3, shortest=1),
    }
    substituted = with_substitutes(list(map(_with_pronouns_marked, sentences)), substitutes)
    corpus = list(names.with_addressed_names(substituted, people, 0.1))
    listed = lexicon.entries() + [LexiconEntry(name, None, "person") for name in recent]
    transient = open_corpus.transient_words(sentences, corpus, least=2) - set(recent)
    return TrainingData(corpus, lexicon=listed, transient=transient)


def build() -> Segmenter:
    return train("crf", training_data(open_corpus.trusted_sentences(voting.voted_parts())), _OPTIONS)
