"""The stages that belong to no method of their own."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.lattice import Span, uncertain_spans
from segmenters.learning import Dictionary
from segmenters.text.gaps import Gaps, GapStage
from segmenters.text.invisible import hidden_slots, see_through

if TYPE_CHECKING:
    from segmenters.lookup import OwnText


class Doubts:
    """Changes nothing: it notes where the model was unsure, before later stages overwrite its scores."""

    def __init__(self, model: Segmenter, candidates: int, mass: float) -> None:
        self._model, self._candidates, self._mass = model, candidates, mass
        self.spans: list[list[Span]] = []

    def apply(self, gaps: Gaps) -> None:
        self.spans = uncertain_spans(self._model, gaps, self._candidates, self._mass)


class OnVisibleText:
    """Runs stages as if the invisible characters inside words were absent."""

    def __init__(self, lookup: GapStage | None, *users: GapStage | None) -> None:
        self._users, self._all = users, (lookup, *users)

    def apply(self, gaps: Gaps) -> None:
        if not hidden_slots(gaps).any():
            _apply_each(self._all, gaps)
        elif any(stage is not None for stage in self._all):
            by_model = gaps.scores.copy(), gaps.stages.copy(), gaps.rules.copy()
            # A corrected sentence or an entry may itself have such characters.
            _apply_each(self._users, gaps)

            def staged(texts: list[str]) -> Gaps:
                shown, kept = Gaps(texts), ~hidden_slots(gaps)
                shown.scores, shown.stages, shown.rules = (
                    by_model[0][kept],
                    by_model[1][kept],
                    by_model[2][kept],
                )
                return _apply_each(self._all, shown)

            see_through(gaps, staged)


def _apply_each(stages: Sequence[GapStage | None], gaps: Gaps) -> Gaps:
    for stage in stages:
        if stage is not None:
            stage.apply(gaps)
    return gaps


class TextLookup:
    """Lookup in the texts themselves, for one call. Its evidence also says who is a person."""

    def __init__(self, stage: "OwnText") -> None:
        self._stage = stage

    def apply(self, gaps: Gaps) -> None:
        self._stage = self._stage.with_evidence(gaps)
        self._stage.apply(gaps)

    @property
    def people(self) -> Dictionary | None:
        return self._stage.people


def lookup_stage(model: Segmenter, lookup: object) -> GapStage:
    from segmenters.lookup import OwnText  # on first use, as most programs never need it

    if lookup is True or lookup == "text":
        return TextLookup(OwnText(model))
    if type(lookup) is OwnText:
        return TextLookup(lookup)
    if not callable(getattr(lookup, "apply", None)):
        raise InputError(f'lookup is False, "text" or a stage with `apply(gaps)`, not {lookup!r:.40}')
    return lookup  # type: ignore[return-value]
