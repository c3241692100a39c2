"""A model, the stages after it, and every form that their result can take."""

from collections.abc import Iterable, Iterator
from itertools import compress
from typing import TYPE_CHECKING, Any, Literal

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.lattice import still_uncertain
from segmenters.learning import Dictionary, Learner
from segmenters.pipeline.detail import Analysis, Detail
from segmenters.pipeline.dropping import keeper
from segmenters.pipeline.stages import Doubts, OnVisibleText, lookup_stage
from segmenters.search import search_offsets, search_tokens, search_words
from segmenters.text._tokens import placed
from segmenters.text.characters import fold
from segmenters.text.entries import listed
from segmenters.text.gaps import Gaps, GapStage
from segmenters.text.invisible import visible
from segmenters.text.tokens import OffsetUnit, tokens_of_each
from segmenters.text.unwrapping import original_offsets, unwrapped

if TYPE_CHECKING:
    from segmenters.tagging import Tagger

Mode = Literal["default", "search"]
#: "text" or True takes the texts themselves as evidence. The service passes its search engine as a stage.
Lookup = bool | Literal["text"] | GapStage


class Flow:
    """Reads through state that someone else keeps: a Pipeline its own, the service a namespace's.

    It costs next to nothing to make, and any number of threads may use it at once.
    """

    def __init__(
        self,
        model: Segmenter,
        learner: Learner | None = None,
        dictionary: Dictionary | None = None,
        stopwords: Iterable[str] | None = None,
        tagger: "Tagger | None" = None,
    ) -> None:
        self.model, self.learner, self.dictionary, self._tagger = model, learner, dictionary, tagger
        #: Folded. None stands for the shipped list.
        self.stopwords = (
            None if stopwords is None else frozenset(fold("\n".join(listed(stopwords))).split("\n"))
        )

    def run(self, texts: Iterable[str], lookup: Lookup = False, doubts: Doubts | None = None) -> Gaps:
        """The way every text goes: model, lookup, corrections, hints, dictionary."""
        gaps = self.model.analyse(texts)
        if doubts:
            doubts.apply(gaps)
        stages: tuple[GapStage | None, ...] = (
            lookup_stage(self.model, lookup) if lookup else None,
            self.learner,
            self.dictionary,  # its hints first, and then its words and splits
        )
        if gaps.has_invisible:
            stages = (OnVisibleText(self.model, *stages),)
        for stage in stages:
            if stage is not None:
                stage.apply(gaps)
        return gaps

    def cut(
        self,
        text: str,
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: bool = False,
    ) -> list[str]:
        """The words of `text`. With no option they join back to it."""
        words = self.run([unwrapped(text) if unwrap else text], lookup).words()[0]
        return self._finished(words, mode, drop) if drop or mode != "default" else words

    def cut_many(
        self,
        texts: Iterable[str],
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: bool = False,
    ) -> list[list[str]]:
        """As `cut` for each text. With `lookup`, all of them together are the evidence."""
        lines = self.run(_read(texts, unwrap), lookup).words()
        return [self._finished(words, mode, drop) for words in lines] if drop or mode != "default" else lines

    def tokenize(
        self,
        text: str,
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: bool = False,
    ) -> list[tuple[str, int, int]]:
        """Each word with its start and end in `text`."""
        words = self.run([unwrapped(text) if unwrap else text], lookup).words()[0]
        found = (
            search_offsets(words, self.dictionary) if mode != "default" and _searches(mode) else placed(words)
        )
        if drop:
            is_kept = keeper(drop, self.stopwords)
            found = [token for token in found if is_kept(token[0])]
        if unwrap:
            starts, ends = original_offsets(text)
            found = [(word, starts[start], ends[end]) for word, start, end in found]
        return found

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
        gaps = self.run(_read(texts, unwrap), lookup)
        return [self._tagged(gaps, index, mode, drop) for index in range(len(gaps.texts))]

    def keywords(
        self, text: str, top: int = 10, *, lookup: Lookup = False, unwrap: bool = False, **options: Any
    ) -> list[tuple[str, float]]:
        """The weightiest words and short phrases. `options` are those of `segmenters.keywords.extract`."""
        from segmenters import keywords

        gaps = self.run([unwrapped(text) if unwrap else text], lookup)
        if gaps.has_invisible:
            gaps = self.run([visible(gaps.texts[0])], lookup)
        options.setdefault("stopwords", self.stopwords)
        return keywords.extract(self._tagged(gaps, 0, "default", ()), top, **options)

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
        gaps = self.run(_read(originals, unwrap), lookup, doubts)
        spans = still_uncertain(gaps, doubts.spans)
        for index, tokens in enumerate(tokens_of_each(self.model, gaps)):
            if _searches(mode):
                tokens = search_tokens(tokens, self.dictionary)
            if drop:
                tokens = list(
                    compress(tokens, map(keeper(drop, self.stopwords), (each[0] for each in tokens)))
                )
            found_tags = [tag for _, tag in self._tagged(gaps, index, mode, drop)] if tags else None
            yield Detail(originals[index], gaps.texts[index], tokens, found_tags, spans[index])

    @property
    def tagger(self) -> "Tagger":
        """The one given, or else the shipped one, which is loaded on first use."""
        if self._tagger is None:
            from segmenters import tagging

            self._tagger = tagging.load()
        return self._tagger

    def _finished(self, words: list[str], mode: Mode, drop: Iterable[str]) -> list[str]:
        if _searches(mode):
            words = search_words(words, self.dictionary)
        return list(filter(keeper(drop, self.stopwords), words)) if drop else words

    def _tagged(self, gaps: Gaps, index: int, mode: Mode, drop: Iterable[str]) -> list[tuple[str, str]]:
        dictionary, tagger = self.dictionary, self._tagger or self.tagger
        tag_of = dictionary.tag_of if dictionary is not None and dictionary.has_tags else None
        pairs = tagger.pairs(gaps, index, tag_of)
        if mode != "default" and _searches(mode):
            # A word inside another has no sentence around it, so it is tagged alone.
            pairs = [
                (inner, tag if inner == word else tagger.tag([inner], tag_of)[0])
                for word, tag in pairs
                for inner in search_words([word], dictionary)
            ]
        if drop:
            is_kept = keeper(drop, self.stopwords)
            pairs = [pair for pair in pairs if is_kept(pair[0])]
        return pairs


def _read(texts: Iterable[str], unwrap: bool) -> Iterable[str]:
    return map(unwrapped, listed(texts, "texts")) if unwrap else texts


def _searches(mode: str) -> bool:
    if mode not in ("default", "search"):
        raise InputError(f"mode is default or search, not {mode!r:.40}")
    return mode == "search"
