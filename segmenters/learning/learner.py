"""Everything that is learned from one log of corrections over one model."""

import threading
from collections.abc import Iterator, Sequence
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.learning.constants import SHIPPED, Constants
from segmenters.learning.correction import Correction, judgments
from segmenters.learning.delta import Delta, Point
from segmenters.learning.holds import hold_notices
from segmenters.learning.review import Verdict, review
from segmenters.learning.state import State
from segmenters.locks import SharedLock
from segmenters.notices import Notice
from segmenters.text.gaps import Gaps

_CHUNK_CHARACTERS = 100_000
#: `review` tries out a batch up to this size. A larger one is a corpus, in which some cuts always wait.
_MOST_TRIED, _MOST_TRIED_CHARACTERS = 50, 20_000


class Learner:
    """Exact corrected sentences, ADPMM and the residual learner together.

    Its state depends only on the model and the corrections in their order, not on how they were
    batched. Any number of threads may use it at once.
    """

    def __init__(self, model: Segmenter, constants: Constants = SHIPPED) -> None:
        """Other `constants` are for experiments: what is learned with them fits no other learner."""
        self.model = model
        self._point = self._origin = Point.origin(
            model.fingerprint + ("" if constants is SHIPPED else repr(constants))
        )
        self._state = State.blank(constants)
        # A change holds both locks, so either one is enough for reading. Long reads take the first,
        # and the briefest need neither.
        self._learning = threading.RLock()
        self._serving = SharedLock()

    @classmethod
    def restore(cls, model: Segmenter, snapshot: bytes) -> "Learner":
        learner = cls(model)
        learner._take(Delta.from_bytes(snapshot, upgrade=True))
        return learner

    def __reduce__(self) -> tuple[object, ...]:
        return self.restore, (self.model, self.snapshot())

    @property
    def count(self) -> int:
        """How many corrections were learned."""
        return self._point.corrections

    @property
    def nbytes(self) -> int:
        return self._state.nbytes

    def apply(self, gaps: Gaps) -> None:
        """Changes the scores that `self.model` gave, and marks in `gaps.stages` who did."""
        if not self._state.apply_if_brief(gaps):
            with self._serving:
                self._state.apply(gaps)

    def opinions(self, gaps: Gaps) -> tuple[NDArray[np.float32], NDArray[np.bool_]]:
        """[slots] the regression's log-odds of a cut, and whether the two characters around it were judged.

        `gaps` are as `self.model` gave them. Unlike `apply`, this also scores those that stay as they are.
        """
        with self._learning:
            return self._state.opinions(gaps)

    def was_word(self, folded: str) -> bool:
        """Whether a correction has taught this string of Han characters as a word."""
        with self._serving:
            return self._state.was_word(folded)

    def cut(self, text: str) -> list[str]:
        return self.cut_many([text])[0]

    def cut_many(self, texts: Sequence[str]) -> list[list[str]]:
        gaps = self.model.analyse(texts)
        self.apply(gaps)
        return gaps.words()

    def review(self, corrections: Sequence[Correction]) -> list[Notice]:
        """A notice for each correction that looks like a slip, or would be held back. It changes nothing."""
        verdicts = (verdict for chunk in _chunks(corrections) for verdict in self._verdicts(chunk)[1])
        notices = [notice._replace(index=index) for index, (_, notice) in enumerate(verdicts) if notice]
        texts = [correction.text for correction in corrections[: _MOST_TRIED + 1]]
        if 0 < len(texts) <= _MOST_TRIED and sum(map(len, texts)) <= _MOST_TRIED_CHARACTERS:
            with self._learning:
                draft = self._state.draft()
                outcome = self._teach(draft, corrections, self.count)
                notices += hold_notices(draft, self.model.analyse(texts), *outcome)
        return sorted(notices, key=attrgetter("index"))

    def preview(self, corrections: Sequence[Correction]) -> "Learner":
        """Another learner, which has learned these corrections too. This one stays as it is."""
        learner = self.copy()
        learner.learn(corrections)
        return learner

    def learn(self, corrections: Sequence[Correction]) -> bytes:
        """Takes in the corrections, and returns the delta that does the same for an equal learner."""
        with self._learning:
            delta = self.propose(corrections)
            self.apply_delta(delta)
            return delta

    def propose(self, corrections: Sequence[Correction]) -> bytes:
        """The delta of `learn`, without changing this learner."""
        with self._learning:
            draft, earlier = self._state.draft(), self.count
            for chunk in _chunks(corrections):
                self._teach(draft, chunk, earlier)
                earlier += len(chunk)
            return Delta(self._point, self._point.after(corrections), draft.pack()).to_bytes()

    def apply_delta(self, delta: bytes) -> None:
        """Takes in all of a delta or, if it was made from another state, nothing."""
        self._take(Delta.from_bytes(delta))

    def _take(self, delta: Delta) -> None:
        start, end, packed = delta
        with self._learning, self._serving.exclusive():
            if start != self._point:
                raise InputError(
                    f"this state follows {start.corrections} corrections over its model, which are not"
                    f" the {self.count} learned here over {self.model.fingerprint}"
                )
            try:
                self._state.merge(packed)
            except ValueError as error:
                raise InputError(
                    f"the learned state does not fit: {error}; learn the corrections again"
                ) from None
            self._point = end

    def snapshot(self) -> bytes:
        """The delta from nothing to this state. Equal states give equal bytes."""
        with self._learning:
            return Delta(self._origin, self._point, self._state.pack()).to_bytes()

    def copy(self) -> "Learner":
        learner = type(self)(self.model, self._state.constants)
        with self._serving:
            learner._point, learner._state = self._point, self._state.copy()
        return learner

    def _verdicts(self, corrections: Sequence[Correction]) -> tuple[Gaps, list[Verdict]]:
        gaps = self.model.analyse([correction.text for correction in corrections])
        return gaps, review(corrections, gaps, self.model, self._state.constants)

    def _teach(
        self, draft: State, corrections: Sequence[Correction], earlier: int
    ) -> tuple[NDArray[np.int8], NDArray[np.uint8]]:
        """Returns the judgments, and what `State.learn` gives."""
        gaps, verdicts = self._verdicts(corrections)
        judged, scopes = judgments(corrections, gaps), np.array([each.scope for each in verdicts], np.int8)
        return judged, draft.learn(gaps, judged, scopes, earlier)


def _chunks(corrections: Sequence[Correction]) -> Iterator[Sequence[Correction]]:
    start = size = 0
    for end, correction in enumerate(corrections, 1):
        size += len(correction.text)
        if size >= _CHUNK_CHARACTERS or end == len(corrections):
            yield corrections[start:end]
            start, size = end, 0
