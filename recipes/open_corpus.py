"""Turns the voted text into training sentences."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from recipes import lexicon, sources
from recipes.substitution import Substitutes, clauses
from recipes.voting import DOUBTFUL, Voted
from segmenters.text.characters import fold
from segmenters.training import Sentence

_MOST_REPEATS = 2


def trusted_sentences(parts: Iterable[list[Voted]]) -> list[Sentence]:
    """Folded, without the clauses that are in doubt or keep repeating, and one source after another.

    The trainer hides each run of sentences' word counts from itself. In this order, it meets a source's
    own words as it will meet those of a new field.
    """
    seen: Counter[str] = Counter()
    sentences = []
    for _, sentence in sorted((voted for part in parts for voted in part), key=lambda voted: voted.line):
        kept = []
        for clause in clauses(sentence):
            text = "".join(word for word, _ in clause)
            seen[text] += 1
            if seen[text] <= _MOST_REPEATS and all(tag != DOUBTFUL for _, tag in clause):
                kept += clause
        if kept:
            words, tags = zip(*kept, strict=True)
            sentences.append(Sentence(fold("\n".join(words)).split("\n"), tags))
    return sentences


def words_tagged(sentences: Iterable[Sentence], wanted: str) -> Iterator[str]:
    for words, tags in sentences:
        yield from (word for word, tag in zip(words, tags or (), strict=True) if tag == wanted)


def unseen_words(sentences: Sequence[Sentence], share: float) -> dict[str, Substitutes]:
    """Listed nouns and verbs that the sentences lack, by LAC's tag for the words that they may replace."""
    text = "\n".join("".join(sentence.words) for sentence in sentences)
    seen = set(map(str.__add__, text, text[1:]))
    unseen = [entry for entry in lexicon.entries() if len(entry.word) == 2 and fold(entry.word) not in seen]

    def tagged(*tags: str) -> list[str]:
        return sorted({fold(word) for word, _, tag in unseen if tag and tag.rstrip(" 0123") in tags})

    nouns = tagged("n", "cedict", "cutword NN", *sources.THUOCL_FIELDS)
    return {"n": Substitutes(nouns, share), "v": Substitutes(tagged("v", "cutword VV"), share / 2)}


def transient_words(real: Iterable[Sentence], corpus: Iterable[Sentence], least: int) -> set[str]:
    """The words of `corpus` that no list has and `real` has too seldom: teachers' slips, made-up names."""
    counts = Counter(word for sentence in real for word in sentence.words)
    listed = set(fold("\n".join(entry.word for entry in lexicon.entries())).split("\n"))
    words = {word for sentence in corpus for word in sentence.words}
    return {word for word in words if counts[word] < least and fold(word) not in listed}
