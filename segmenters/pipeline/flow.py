"""A model, the stages after it, and every form that their result can take."""

from collections.abc import Iterable, Iterator
from typing import Any, Literal

from segmenters import discovery, keywords, tagging
from segmenters.base import Segmenter
from segmenters.lattice import still_uncertain
from segmenters.learning import Dictionary, Learner
from segmenters.pipeline._runner import Runner, searches
from segmenters.pipeline.detail import Analysis, Detail
from segmenters.pipeline.stages import Doubts
from segmenters.search import search_tokens, search_words
from segmenters.tagging import Tagger
from segmenters.text.characters import fold
from segmenters.text.entries import listed
from segmenters.text.gaps import Gaps, GapStage
from segmenters.text.invisible import visible
from segmenters.text.tokens import OffsetUnit, tokens_of_each
from segmenters.text.unwrapping import each_unwrapped, unwrapped

Mode = Literal["default", "search"]
#: "text" or True takes the texts themselves as evidence. The service passes its search engine as a stage.
Lookup = bool | Literal["text"] | GapStage


class Flow(Runner):
    """Reads through state that someone else keeps: a Pipeline its own, the service a namespace's.

    It costs next to nothing to make, and any number of threads may use it at once.
    """

    def __init__(
        self,
        model: Segmenter,
        learner: Learner | None = None,
        dictionary: Dictionary | None = None,
        stopwords: Iterable[str] | None = None,
        tagger: Tagger | None = None,
    ) -> None:
        self.model, self.learner, self.dictionary, self._tagger = model, learner, dictionary, tagger
        self.stopwords = (
            None if stopwords is None else frozenset(fold("\n".join(listed(stopwords))).split("\n"))
        )

    def tag(
        self,
        text: str,
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: bool = False,
    ) -> list[tuple[str, str]]:
        """Each word with its part of speech."""
        return self._tagged(self.run([unwrapped(text) if unwrap else text], lookup), 0, mode, drop)

    def tag_many(
        self,
        texts: Iterable[str],
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: bool = False,
    ) -> list[list[tuple[str, str]]]:
        gaps = self.run(each_unwrapped(texts) if unwrap else texts, lookup)
        return [self._tagged(gaps, index, mode, drop) for index in range(len(gaps.texts))]

    def keywords(
        self, text: str, top: int = 10, *, lookup: Lookup = False, unwrap: bool = False, **options: Any
    ) -> list[tuple[str, float]]:
        """The weightiest words and short phrases. `options` are those of `segmenters.keywords.extract`."""
        gaps = self.run([unwrapped(text) if unwrap else text], lookup)
        if gaps.has_invisible:
            gaps = self.run([visible(gaps.texts[0])], lookup)
        options.setdefault("stopwords", self.stopwords)
        return keywords.extract(self._tagged(gaps, 0, "default", ()), top, **options)

    def discover(self, texts: Iterable[str], top: int | None = 100) -> list[discovery.NewWord]:
        """The words that `texts` repeat, and that neither the model nor the dictionary knows, best first."""
        listed_words = [] if self.dictionary is None else [entry.word for entry in self.dictionary.entries()]
        return discovery.discover(texts, self.model, listed_words, top)

    def analyse(
        self,
        text: str,
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: bool = False,
        tags: bool = False,
        offsets: OffsetUnit = "codepoint",
    ) -> Analysis:
        """The words, their tokens and the uncertain substrings, as `detail` gives them over HTTP."""
        (detail,) = self.details([text], mode, drop, lookup, unwrap, tags)
        return detail.as_dict(offsets)

    def details(
        self,
        texts: Iterable[str],
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: bool = False,
        tags: bool = False,
        candidates: int = 10,
        mass: float = 0.7,
    ) -> Iterator[Detail]:
        """What `analyse` is made from, a text at a time. The last two options shape the uncertain spans."""
        originals, doubts = listed(texts, "texts"), Doubts(self.model, candidates, mass)
        gaps = self.run(each_unwrapped(originals) if unwrap else originals, lookup, doubts)
        spans = still_uncertain(gaps, doubts.spans)
        for index, tokens in enumerate(tokens_of_each(self.model, gaps)):
            if searches(mode):
                tokens = search_tokens(tokens, self.dictionary)
            if drop:
                tokens = self._kept_rows(tokens, drop)
            found_tags = [tag for _, tag in self._tagged(gaps, index, mode, drop)] if tags else None
            yield Detail(originals[index], gaps.texts[index], tokens, found_tags, spans[index])

    def __getstate__(self) -> Any:
        return self.model, self.learner, self.dictionary, self.stopwords, self._tagger

    def __setstate__(self, state: Any) -> None:
        self.model, self.learner, self.dictionary, self.stopwords, self._tagger = state

    @property
    def tagger(self) -> Tagger:
        """The one given, or else the shipped one, which is loaded on first use."""
        if self._tagger is None:
            self._tagger = tagging.load()
        return self._tagger

    def _tagged(self, gaps: Gaps, index: int, mode: Mode, drop: Iterable[str]) -> list[tuple[str, str]]:
        dictionary, tagger = self.dictionary, self._tagger or self.tagger
        tag_of = dictionary.tag_of if dictionary is not None and dictionary.has_tags else None
        pairs = tagger.pairs(gaps, index, tag_of)
        if searches(mode):
            # A word inside another has no sentence around it, so it is tagged alone.
            pairs = [
                (inner, tag if inner == word else tagger.tag([inner], tag_of)[0])
                for word, tag in pairs
                for inner in search_words([word], dictionary)
            ]
        return self._kept_rows(pairs, drop) if drop else pairs
