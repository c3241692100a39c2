"""The protocol that every segmentation method follows."""

import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from segmenters.modelfile import ModelData
from segmenters.text.gaps import Gaps, Rule
from segmenters.text.invisible import analysed_as_shown


class Potentials(NamedTuple):
    """Log-potentials of a chain of tags. A character's tag is 2 * (cut before) + (cut after).

    So the tags are M, E, B, S in that order, and b may follow a when a & 1 == b >> 1.
    """

    #: [slots, 4]; rules are not applied, and the last slot of each text is unused
    emissions: NDArray[np.float32]
    #: [previous tag, tag]; only the eight legal entries have a meaning
    transitions: NDArray[np.float32]


class Segmenter(ABC):
    """A trained model. It never changes, and any number of threads may use it at once."""

    #: The weakest rule that overrides the method's own scores.
    obeys: ClassVar[Rule] = Rule.LIKELY_CUT
    #: For a shipped model: the function that opens it, and its arguments.
    reopen: tuple[Callable[[str], "Segmenter"], tuple[str]] | None = None

    def __init__(self, data: ModelData) -> None:
        self.data = data

    @property
    def method(self) -> str:
        return self.data.method

    @property
    def card(self) -> Mapping[str, Any]:
        return self.data.card

    @property
    def fingerprint(self) -> str:
        return self.data.fingerprint

    @abstractmethod
    def score(self, gaps: Gaps) -> None:
        """Writes finite values to `gaps.scores`, for the best segmentation that keeps `gaps.rules`."""

    def analyse(self, texts: Iterable[str]) -> Gaps:
        gaps = Gaps(texts)
        if not (gaps.has_invisible and analysed_as_shown(gaps, self.analyse)):
            self.score(gaps)
            gaps.enforce_rules(self.obeys)
        return gaps

    def cut(self, text: str) -> list[str]:
        """The words of `text`; they join back to it."""
        return self.cut_many([text])[0]

    def cut_many(self, texts: Sequence[str]) -> list[list[str]]:
        return self.analyse(texts).words()

    def potentials(self, gaps: Gaps) -> Potentials:
        """The chain behind the scores. Unless a method has its own, the gaps are independent."""
        emissions = np.zeros((len(gaps.scores), 4), np.float32)
        emissions[:, 2:] = gaps.scores[:, None]
        return Potentials(emissions, np.zeros((4, 4), np.float32))

    def entities(self, text: str) -> Mapping[tuple[int, int], str]:
        """Types such as "person" for the words (start, end) of `text`, from methods that know them."""
        return {}

    def vocabulary(self) -> Container[str] | None:
        """The words of the training corpus, from methods that keep them. Others are out of vocabulary."""
        return None

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        """Kernels are built again from the data. A shipped model needs only its name."""
        if self.reopen:
            return self.reopen
        if type(self).__module__.startswith("segmenters."):
            return type(self), (self.data,)
        return super().__reduce_ex__(protocol)

    def save(self, path: str | os.PathLike[str]) -> None:
        self.data.save(path)
