"""The basic segmentation: a class-based n-gram model over lexicon words, factoids and derived words."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from segmenters.elus._context import Context
from segmenters.elus.roles import name_uses
from segmenters.modelfile import ModelData
from segmenters.ngram.language_model import build_language_model
from segmenters.ngram.lexicon import BOUNDARY, build_lexicon
from segmenters.ngram.model import NgramModel
from segmenters.ngram.trie import Arrays
from segmenters.text.gaps import Gaps
from segmenters.training import Sentence

BAND_BITS = 4
MOST_TAGS = (1 << 16 - BAND_BITS) - 1


class BasicModel(NgramModel):
    def __init__(self, data: ModelData) -> None:
        super().__init__(data)
        self.lexicon = self.decoder.matcher.trie
        #: [nodes] number of the word's commonest tag << BAND_BITS | frequency band; 0 where no word ends
        self.entries = data.array("lexicon.entries", np.uint16, (self.lexicon.size,))
        self.name_uses = data.array("name_uses", np.uint8)

    def context(self, gaps: Gaps) -> Context:
        return Context(gaps, self.lexicon, self.entries, self.name_uses)


def count_words(sentences: Sequence[Sentence]) -> Counter[tuple[str, str]]:
    """By word and tag, which is empty for a word without one."""
    counts: Counter[tuple[str, str]] = Counter()
    for words, tags in sentences:
        counts.update(zip(words, tags or [""] * len(words), strict=True))
    return counts


def build_basic(
    sentences: Sequence[Sentence],
    tagged_counts: Counter[tuple[str, str]],
    tag_numbers: Mapping[str, int],
    order: int,
    factoids: bool,
    derived_words: bool,
) -> Arrays:
    counts: dict[str, int] = {}
    tags: dict[str, int] = {}
    for (word, tag), count in tagged_counts.most_common():
        counts[word] = counts.get(word, 0) + count
        tags[word] = tags.get(word) or tag_numbers.get(tag, 0)
    lexicon = build_lexicon(counts, factoids, derived_words)
    entries = np.zeros(len(lexicon.nodes), np.uint16)
    for word, count in counts.items():
        if word in lexicon.nodes:
            entries[lexicon.nodes[word]] = tags[word] << BAND_BITS | min(count.bit_length() // 2 + 1, 7)
    sequence = [BOUNDARY]
    for sentence in sentences:
        sequence += map(lexicon.classes.__getitem__, sentence.words)
        sequence.append(BOUNDARY)
    ngrams = build_language_model(np.array(sequence), lexicon.class_count, order)
    return lexicon.arrays | ngrams | {"lexicon.entries": entries, "name_uses": name_uses(tagged_counts)}
