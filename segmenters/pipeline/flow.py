"""A model, the stages after it, and every form that their result can take."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from segmenters import entities, keywords, search, tagging
from segmenters.base import Segmenter
from segmenters.calibration import chances_of_each
from segmenters.entities import Finder
from segmenters.keywords.stop import stop_list
from segmenters.lattice import still_uncertain
from segmenters.learning import Dictionary, Learner
from segmenters.pipeline import _json
from segmenters.pipeline._runner import Runner, searches
from segmenters.pipeline.detail import Analysis, Detail
from segmenters.pipeline.dropping import dropper_of
from segmenters.pipeline.sources import Corrections, corrections_of
from segmenters.pipeline.stages import Doubts
from segmenters.search import search_tokens
from segmenters.tagging import Tagger
from segmenters.text.entries import listed
from segmenters.text.gaps import GapStage
from segmenters.text.invisible import visible
from segmenters.text.tokens import OffsetUnit, tokens
from segmenters.text.unwrapping import Unwrap

if TYPE_CHECKING:
    from segmenters.discovery import NewWord
    from segmenters.teaching import Suggestion, WordChange

Mode = Literal["default", "coarse", "search"]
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
        finder: Finder | None = None,
    ) -> None:
        self.model, self.learner, self.dictionary = model, learner, dictionary
        self._tagger, self._finder = tagger, finder
        self.stopwords = None if stopwords is None else stop_list(listed(stopwords))

    def cut_arrow(self, column: Any, threads: int | None = None, **options: Any) -> Any:
        """As `cut_many`, from an Arrow column of strings to one of lists. By default it uses every core.

        A pandas or Polars Series will do. A pyarrow Array gives an Array, and any other a ChunkedArray.
        """
        from segmenters.pipeline.arrow import cut_column  # pyarrow is an extra

        return cut_column(self, column, threads, **options)

    def keywords(
        self, text: str, top: int = 10, *, lookup: Lookup = False, unwrap: Unwrap = False, **options: Any
    ) -> list[tuple[str, float]]:
        """The weightiest words and short phrases. `options` are those of `segmenters.keywords.extract`."""
        shown = visible(text) if isinstance(text, str) else text  # `tag` refuses any other
        options.setdefault("stopwords", self.stopwords)
        if self.dictionary:
            options.setdefault("is_own", self.dictionary.has_term)
        return keywords.extract(self.tag(shown, "coarse", (), lookup, unwrap), top, **options)

    def terms(self, text: str) -> list[str]:
        """The terms for any bag-of-words index, for documents and queries alike. They are folded."""
        return search.terms(text)

    def query_terms(self, text: str) -> list[tuple[str, float]]:
        """Each of a query's terms once, with its weight, for engines that take weights."""
        return search.query_terms(self, text)

    def find(self, text: str, query: str) -> list[tuple[int, int]]:
        """The (start, end) of the exact matches of each space-separated part, if `text` has all the parts."""
        return search.find(self, text, query)

    def discover(self, texts: Iterable[str], top: int | None = 100) -> "list[NewWord]":
        """The words that `texts` repeat, and that neither the model nor the user has taught, best first."""
        from segmenters import discovery  # on first use, as most programs never need it

        return discovery.new_words(texts, self.model, self._was_taught, top)

    def _was_taught(self, folded: str) -> bool:
        learner, dictionary = self.learner, self.dictionary
        return bool((dictionary and dictionary.kind_of(folded)) or (learner and learner.was_word(folded)))

    def suggest(self, texts: Iterable[str], top: int = 10) -> "list[Suggestion]":
        """The clauses of `texts` that are most worth correcting, best first."""
        from segmenters import teaching

        return teaching.suggest(self, texts, top)

    def changes(
        self, texts: Iterable[str], top: int | None = 100, *, dry_run: Corrections | None = None
    ) -> "list[WordChange]":
        """What the corrections and the dictionary change in `texts`, most frequent first.

        With `dry_run`, what those corrections would change besides. They are not kept.
        """
        from segmenters import teaching

        if dry_run is None:
            return teaching.changes(Flow(self.model), self, texts, top)
        learner = (self.learner or Learner(self.model)).preview(corrections_of(dry_run))
        return teaching.changes(self, Flow(self.model, learner, self.dictionary), texts, top)

    def analyse(
        self,
        text: str,
        mode: Mode = "default",
        drop: Iterable[str] = (),
        lookup: Lookup = False,
        unwrap: Unwrap = False,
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
        unwrap: Unwrap = False,
        tags: bool = False,
        candidates: int = 10,
        mass: float = 0.7,
    ) -> Iterator[Detail]:
        """What `analyse` is made from, a text at a time. The last two options shape the uncertain spans."""
        originals, doubts = listed(texts, "texts"), Doubts(self.model, candidates, mass)
        reading = self._read(originals, lookup, doubts, mode == "coarse", unwrap)
        gaps, model = reading.gaps, self.model
        spans = still_uncertain(gaps, doubts.spans)
        if mode == "coarse":
            self._coarsen(reading, tags)
        dropper = dropper_of(drop, self.stopwords) if drop else None
        needs_tokens = searches(mode) or dropper or type(model).entities is not Segmenter.entities
        for index, (words, chances) in enumerate(
            zip(gaps.words(), chances_of_each(model, gaps), strict=True)
        ):
            write = partial(_json.of_cuts, gaps, index, words, chances)
            if needs_tokens:
                found = tokens(model, gaps, index, chances)
                found = search_tokens(found, self.dictionary, model) if searches(mode) else found
                found = dropper.kept_in_place(found, words) if dropper else found
                words, write = [token.text for token in found], partial(_json.of_tokens, found)
            found_tags = [tag for _, tag in self._tagged(reading, index, mode, dropper)] if tags else None
            yield Detail(originals[index], gaps.texts[index], words, found_tags, spans[index], write, unwrap)

    def __getstate__(self) -> Any:
        return self.model, self.learner, self.dictionary, self.stopwords, self._tagger, self._finder

    def __setstate__(self, state: Any) -> None:
        self.model, self.learner, self.dictionary, stopwords, self._tagger, *later = state
        self.stopwords = None if stopwords is None else stop_list(stopwords)
        self._finder = later[0] if later else None

    @property
    def tagger(self) -> Tagger:
        """The one given, or else the shipped one, which is loaded on first use."""
        if self._tagger is None:
            self._tagger = tagging.load()
        return self._tagger

    @property
    def finder(self) -> Finder:
        """Likewise, the finder of names and coarse words."""
        if self._finder is None:
            self._finder = entities.load()
        return self._finder
