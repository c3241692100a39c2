"""The first step of finding names: an HMM and a maximum-entropy model tag the characters together."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.elus._context import Context
from segmenters.elus._tagger import Search
from segmenters.elus.classifier import Classifier
from segmenters.elus.folds import Fold, by_fold
from segmenters.elus.roles import TAG_COUNT
from segmenters.elus.templates import parse_templates
from segmenters.errors import ModelFileError
from segmenters.modelfile import ModelData
from segmenters.ngram._spans import MAX_SPAN_LENGTH
from segmenters.ngram.trie import Arrays
from segmenters.text.gaps import Gaps
from segmenters.training import Progress

CLASSIFIER = Classifier(
    "tagger",
    TAG_COUNT,
    parse_templates("""
        CHAR_2 CHAR_1 FIRST_CHAR CHAR1 CHAR2 CHAR_1+FIRST_CHAR FIRST_CHAR+CHAR1
        PLACE+FIRST_WORD PLACE+WORD_1 PLACE+WORD1 WORD_2 WORD2
        PLACE+FIRST_ENTRY PLACE+FIRST_ENTRY+MARGIN PLACE+ENTRY_1 PLACE+ENTRY1
        PLACE+TAGS+TAG_1 PLACE+TAGS+TAG1 PLACE+TAGS+TAG_1+TAG_2 PLACE+TAGS+TAG1+TAG2
        PLACE+USES PLACE+USE_1+USES PLACE+USES+USE1 USE_2+USE_1+USES USE_1+USES+USE1 USES+USE1+USE2
    """),
    least_weight=0.1,
    passes=2,
    rate=0.2,
)
#: The powers of the HMM's probabilities in their product with the maximum-entropy model's.
EMISSION_WEIGHT, TRANSITION_WEIGHT = 0.3, 0.2
#: Slots described at once, which bounds the memory that a long text takes.
_BLOCK = 1 << 15


class Names(NamedTuple):
    spans: NDArray[np.int64]
    roles: NDArray[np.uint8]
    #: [names] the tagger's lead over other tags
    leads: NDArray[np.float32]


class Tagger:
    def __init__(self, data: ModelData) -> None:
        self._classifier = CLASSIFIER.open(data)
        alphabet = data.array("hmm.alphabet", np.uint32)
        emissions = data.array("hmm.emissions", np.float32, (len(alphabet) + 1, TAG_COUNT))
        transitions = data.array("hmm.transitions", np.float32, (TAG_COUNT, TAG_COUNT))
        if not all((np.abs(values) < 1e6).all() for values in (emissions, transitions)):
            raise ModelFileError("the probabilities of its names are out of range")
        self._search = Search(alphabet, emissions, transitions)

    def find(self, gaps: Gaps, context: Context) -> Names:
        if len(gaps.chars) <= _BLOCK:
            return self.decode(gaps, self._classifier.scores(context.describe_characters(0, _BLOCK)))
        scores = np.empty((len(gaps.chars), TAG_COUNT), np.float32)
        for start in range(0, len(scores), _BLOCK):
            rows = context.describe_characters(start, _BLOCK)
            scores[start : start + _BLOCK] = self._classifier.scores(rows)
        return self.decode(gaps, scores)

    def decode(self, gaps: Gaps, scores: NDArray[np.float32]) -> Names:
        """`scores` [slots, tags] are those of the maximum-entropy model."""
        return Names(*self._search.find_names(gaps, scores, MAX_SPAN_LENGTH))


def _estimate_hmm(chars: NDArray[np.uint32], tags: NDArray[np.uint8], eagerness: float) -> Arrays:
    """Emissions are kept as ratios to P(character), which changes no path. The last row is the unseen."""
    alphabet, letters = np.unique(chars, return_inverse=True)
    counts = np.bincount(letters * TAG_COUNT + tags, minlength=len(alphabet) * TAG_COUNT)
    counts = counts.reshape(-1, TAG_COUNT)
    overall = counts.sum(axis=1, keepdims=True) / len(chars)
    variety = np.count_nonzero(counts, axis=0) + 1  # Witten-Bell smoothing
    ratios = (counts / overall + variety) / (counts.sum(axis=0) + variety)
    emissions = EMISSION_WEIGHT * np.log(np.vstack([ratios, np.ones(TAG_COUNT)]))
    emissions[:, 0] -= eagerness
    pairs = np.bincount(tags[:-1].astype(np.int64) * TAG_COUNT + tags[1:], minlength=TAG_COUNT**2)
    transitions = pairs.reshape(TAG_COUNT, TAG_COUNT) + 0.1
    transitions /= transitions.sum(axis=1, keepdims=True)
    return {
        "hmm.alphabet": alphabet,
        "hmm.emissions": emissions.astype(np.float32),
        "hmm.transitions": (TRANSITION_WEIGHT * np.log(transitions)).astype(np.float32),
    }


def train_tagger(
    folds: Sequence[Fold], tags: Sequence[NDArray[np.uint8]], eagerness: float, progress: Progress
) -> tuple[Arrays, list[Names]]:
    """The model, and the names that a model of other sentences finds in each fold.

    `eagerness` is taken from the score of every character outside a name, which trades precision for recall.
    """
    rows = np.concatenate(
        [fold.model.context(fold.gaps).describe_characters(0, len(fold.gold)) for fold in folds]
    )
    arrays, scores = CLASSIFIER.fit_and_score(rows, np.concatenate(tags), progress)

    def hmm_without(index: int | None) -> Arrays:
        others = [k for k in range(len(folds)) if k != index] or [0]
        chars = np.concatenate([folds[k].gaps.chars for k in others])
        return _estimate_hmm(chars, np.concatenate([tags[k] for k in others]), eagerness)

    names = [
        Tagger(ModelData("elus", {}, arrays | hmm_without(index))).decode(folds[index].gaps, part)
        for index, part in enumerate(by_fold(scores, tags))
    ]
    return arrays | hmm_without(None), names
