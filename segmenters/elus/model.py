"""Runs the modules in the paper's order: basic segmentation, names, new words, disambiguation."""

from collections.abc import Mapping
from itertools import pairwise

from segmenters.elus.basic import BasicModel
from segmenters.elus.disambiguation import Ambiguities
from segmenters.elus.factoids import factoid_type
from segmenters.elus.merging import Merger, join_all
from segmenters.elus.new_words import NewWords
from segmenters.elus.proposals import Judge, Proposer
from segmenters.elus.roles import TYPES
from segmenters.elus.tagger import Names, Tagger
from segmenters.errors import ModelFileError
from segmenters.modelfile import ModelData
from segmenters.text.characters import from_code_points
from segmenters.text.gaps import Gaps

_PROPOSERS: dict[str, type[Proposer]] = {"new_words": NewWords, "disambiguation": Ambiguities}


class Model(BasicModel):
    def __init__(self, data: ModelData) -> None:
        super().__init__(data)
        modules = data.params["modules"]
        if not isinstance(modules, list | tuple):
            raise ModelFileError("its parameter 'modules' is not a list")
        self._tagger = Tagger(data) if "entities" in modules else None
        self._merger = Merger(data) if "merging" in modules else None
        self._judges = [Judge(proposer, data) for name, proposer in _PROPOSERS.items() if name in modules]

    def score(self, gaps: Gaps) -> None:
        self._run(gaps)

    def entities(self, text: str) -> Mapping[tuple[int, int], str]:
        """The words that are a person, place, organisation, date, time or number."""
        gaps = Gaps([text])
        found = self._run(gaps)
        names = {}
        if found is not None:
            names = {
                (s, e): TYPES[role] for (s, e), role in zip(found.spans.tolist(), found.roles, strict=True)
            }
        folded = from_code_points(gaps.chars)
        return {
            (start, end): kind
            for start, end in pairwise(gaps.cuts(0))
            if (kind := names.get((start, end)) or factoid_type(folded[start:end]))
        }

    def _run(self, gaps: Gaps) -> Names | None:
        super().score(gaps)
        names = None if self._tagger is None else self._join_names(self._tagger, gaps)
        for judge in self._judges:
            judge.apply(self, gaps)
        return names

    def _join_names(self, tagger: Tagger, gaps: Gaps) -> Names | None:
        context = self.context(gaps)
        names = tagger.find(gaps, context)
        if not len(names.spans):
            return None
        kept = self._merger.merge(gaps, context, names) if self._merger else join_all(gaps, names)
        return Names(names.spans[kept], names.roles[kept], names.leads[kept])
