"""The basic segmentation: a class-based n-gram model over lexicon words, factoids and derived words."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from segmenters.elus._context import Context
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

    def context(self, gaps: Gaps) -> Context:
        return Context(gaps, self.lexicon, self.entries)


def count_words(sentences: Sequence[Sentence], tags: Mapping[str, int]) -> Counter[tuple[str, int]]:
    """By word and tag number, which is 0 for a word without a tag."""
    counts: Counter[tuple[str, int]] = Counter()
    for sentence in sentences:
        numbers = [tags.get(tag, 0) for tag in sentence.tags or [""] * len(sentence.words)]
        counts.update(zip(sentence.words, numbers, strict=True))
    return counts


def build_basic(
    sentences: Sequence[Sentence],
    tagged_counts: Counter[tuple[str, int]],
    order: int,
    factoids: bool,
    derived_words: bool,
) -> Arrays:
    counts: Counter[str] = Counter()
    tags: dict[str, int] = {}
    for (word, tag), count in tagged_counts.most_common():
        counts[word] += count
        tags[word] = tags.get(word) or tag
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
    return lexicon.arrays | ngrams | {"lexicon.entries": entries}
