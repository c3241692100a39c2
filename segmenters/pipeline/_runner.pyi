from collections.abc import Iterable

from segmenters.base import Segmenter
from segmenters.entities import Entity, Finder
from segmenters.learning import Dictionary, Learner
from segmenters.pipeline.dropping import Dropper
from segmenters.pipeline.flow import Lookup, Mode
from segmenters.tagging import Tagger
from segmenters.text.gaps import Gaps, GapStage
from segmenters.text.unwrapping import Unwrap

class Reading:
    gaps: Gaps

class Runner:
    model: Segmenter
    learner: Learner | None
    dictionary: Dictionary | None
    #: Folded. None stands for the shipped list.
    stopwords: frozenset[str] | None
    _tagger: Tagger | None
    _finder: Finder | None

    def run(self, texts: Iterable[str], lookup: Lookup = False, doubts: GapStage | None = None) -> Gaps: ...
    def decided(self, laid_out: Gaps, mode: Mode = "default") -> Gaps: ...
    def cut(
        self,
        text: str,
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: Unwrap = False,
    ) -> list[str]: ...
    def cut_many(
        self,
        texts: Iterable[str],
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: Unwrap = False,
    ) -> list[list[str]]: ...
    def tokenize(
        self,
        text: str,
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: Unwrap = False,
    ) -> list[tuple[str, int, int]]: ...
    def tag(
        self,
        text: str,
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: Unwrap = False,
    ) -> list[tuple[str, str]]: ...
    def tag_many(
        self,
        texts: Iterable[str],
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: Unwrap = False,
    ) -> list[list[tuple[str, str]]]: ...
    def entities(self, text: str, lookup: Lookup = False, unwrap: Unwrap = False) -> list[Entity]: ...
    def entities_many(
        self, texts: Iterable[str], lookup: Lookup = False, unwrap: Unwrap = False
    ) -> list[list[Entity]]: ...
    def _read(
        self, texts: Iterable[str], lookup: Lookup, doubts: GapStage | None, for_names: bool, unwrap: Unwrap
    ) -> Reading: ...
    def _each_listed(self, words: list[str], mode: Mode, dropper: Dropper | None) -> list[list[str]]: ...
    def _both_cuts(self, text: str) -> tuple[list[str], list[str]]: ...
    def _coarsen(self, reading: Reading, to_tag: bool) -> None: ...
    def _tagged(
        self, reading: Reading, index: int, mode: Mode, dropper: Dropper | None
    ) -> list[tuple[str, str]]: ...

def searches(mode: str) -> bool: ...
