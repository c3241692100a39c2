"""The three learners that Chen et al. (2013) compare. Each treats every bigram on its own."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.learning import _adpmm
from segmenters.learning._table import Table
from segmenters.learning.correction import Correction, judgments
from segmenters.text.gaps import Gaps, Rule, Stage

Bigrams = NDArray[np.uint64]
Values = NDArray[np.float32]
Judgments = NDArray[np.int8]


def bigrams_at(gaps: Gaps, slots: NDArray[np.intp]) -> Bigrams:
    """The two folded characters around each of the gaps `slots`, as one number."""
    return gaps.chars[slots - 1].astype(np.uint64) << np.uint64(32) | gaps.chars[slots]


def _open_slots(gaps: Gaps) -> NDArray[np.intp]:
    return np.flatnonzero(np.abs(gaps.rules) < Rule.ATOM_CUT)


class BigramLearner(ABC):
    """For study and comparison; `Learner` is the one to serve with."""

    def __init__(self, model: Segmenter) -> None:
        self.model = model

    @abstractmethod
    def observe(self, bigrams: Bigrams, values: Values, judged: Judgments) -> NDArray[np.bool_]:
        """Decides whether each occurrence is cut, and then takes in its judgment: 1, -1, or 0 for none."""

    def learn(self, corrections: Sequence[Correction]) -> None:
        gaps = self.model.analyse([correction.text for correction in corrections])
        slots = _open_slots(gaps)
        self.observe(bigrams_at(gaps, slots), gaps.scores[slots], judgments(corrections, gaps)[slots])

    def apply(self, gaps: Gaps) -> None:
        slots = _open_slots(gaps)
        cuts = self.observe(bigrams_at(gaps, slots), gaps.scores[slots], np.zeros(len(slots), np.int8))
        changed = cuts != (gaps.scores[slots] > 0)
        gaps.scores[slots[changed]] = np.where(cuts[changed], 1, -1)
        gaps.stages[slots[changed]] = Stage.ADPMM


class Memory(BigramLearner):
    """Repeats the latest judgment of the bigram."""

    def __init__(self, model: Segmenter) -> None:
        super().__init__(model)
        self._latest: dict[int, bool] = {}

    def observe(self, bigrams: Bigrams, values: Values, judged: Judgments) -> NDArray[np.bool_]:
        decisions = []
        for bigram, value, judgment in zip(bigrams.tolist(), values.tolist(), judged.tolist(), strict=True):
            decisions.append(self._latest.get(bigram, value > 0))
            if judgment:
                self._latest[bigram] = judgment > 0
        return np.array(decisions, np.bool_)


class Kalman(BigramLearner):
    """Tracks how far the bigram's true value lies from the model's.

    An intervention measures the value as `margin` beyond the threshold. A decision that the user lets
    stand measures it as predicted, which only makes the filter surer. Variances are in units of the
    measurement's.
    """

    def __init__(
        self, model: Segmenter, margin: float = 3.0, first_variance: float = 10.0, drift: float = 0.1
    ) -> None:
        super().__init__(model)
        self._margin, self._first_variance, self._drift = margin, first_variance, drift
        self._states: dict[int, tuple[float, float]] = {}

    def observe(self, bigrams: Bigrams, values: Values, judged: Judgments) -> NDArray[np.bool_]:
        decisions = []
        for bigram, value, judgment in zip(bigrams.tolist(), values.tolist(), judged.tolist(), strict=True):
            shift, variance = self._states.get(bigram, (0.0, self._first_variance))
            cut = value + shift > 0
            decisions.append(cut)
            if judgment:
                variance += self._drift
                gain = variance / (variance + 1)
                if cut != (judgment > 0):
                    shift += gain * (judgment * self._margin - value - shift)
                self._states[bigram] = shift, (1 - gain) * variance
        return np.array(decisions, np.bool_)


class Knowledge(NamedTuple):
    """What ADPMM holds about one bigram."""

    #: (value, judged a cut), oldest first
    samples: list[tuple[float, bool]]
    #: (mean, variance, tagged as a cut)
    classes: list[tuple[float, float, bool]]
    #: How often alpha was doubled and psi shrunk.
    adjustments: int


class Adpmm(BigramLearner):
    """Clusters the bigram's judged values, and gives a new value the tag of its likeliest class."""

    def __init__(self, model: Segmenter) -> None:
        super().__init__(model)
        self._samples = Table(_adpmm.SAMPLES_BYTES)
        self._mixtures = Table(_adpmm.MIXTURE_BYTES)

    def observe(self, bigrams: Bigrams, values: Values, judged: Judgments) -> NDArray[np.bool_]:
        return _adpmm.observe(self._samples, self._mixtures, bigrams, values, judged)

    def knowledge(self, bigram: int) -> Knowledge:
        return Knowledge(*_adpmm.knowledge(self._samples, self._mixtures, bigram))
