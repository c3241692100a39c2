"""`jieba.analyse`: keywords that are single words, as jieba's are."""

from collections.abc import Iterable
from typing import Any

from qiefen import jieba
from qiefen.jieba import posseg
from qiefen.jieba.tokenizer import FileName, Text, Tokenizer
from segmenters import keywords


class KeywordExtractor:
    def __init__(self) -> None:
        #: Set this to a Tokenizer of your own, to use its words.
        self.tokenizer: Tokenizer | posseg.POSTokenizer = jieba.dt
        self.stop_words = set(keywords.stopwords())

    def set_stop_words(self, stop_words_path: FileName) -> None:
        """Adds the file's words to those that are already stopped."""
        self.stop_words |= keywords.load_stopwords(stop_words_path)

    def _extract(
        self,
        sentence: Text,
        top: int | None,
        with_weight: bool,
        flags: Iterable[str],
        with_flag: bool,
        **options: Any,
    ) -> list[Any]:
        tagger = self.tokenizer
        pairs = (posseg.POSTokenizer(tagger) if isinstance(tagger, Tokenizer) else tagger).flagged(sentence)
        entries = tagger.pipeline.dictionary
        allowed = {flags} if isinstance(flags, str) else set(flags or ())
        found: list[tuple[Any, float]] = keywords.extract(
            pairs,
            int(top) if top else None,
            tags=allowed,
            stopwords=self.stop_words,
            phrases=False,
            is_own=(lambda word: entries.kind_of(word) in ("word", "hint")) if entries else None,
            **options,
        )
        if allowed and with_flag:
            flag_of = {word: flag for word, flag in reversed(pairs) if flag in allowed}
            found = [(posseg.pair(word, flag_of[word]), weight) for word, weight in found]
        return found if with_weight else [word for word, _ in found]


class TFIDF(KeywordExtractor):
    def __init__(self, idf_path: FileName | None = None) -> None:
        super().__init__()
        self._idf = keywords.load_idf(idf_path) if idf_path else None

    def set_idf_path(self, idf_path: FileName) -> None:
        self._idf = keywords.load_idf(idf_path)

    def extract_tags(
        self,
        sentence: Text,
        topK: int | None = 20,
        withWeight: bool = False,
        allowPOS: Iterable[str] = (),
        withFlag: bool = False,
    ) -> list[Any]:
        return self._extract(sentence, topK, withWeight, allowPOS, withFlag, idf=self._idf)


class TextRank(KeywordExtractor):
    def textrank(
        self,
        sentence: Text,
        topK: int | None = 20,
        withWeight: bool = False,
        allowPOS: Iterable[str] = ("ns", "n", "vn", "v"),
        withFlag: bool = False,
    ) -> list[Any]:
        return self._extract(sentence, topK, withWeight, allowPOS, withFlag, method="textrank")

    extract_tags = textrank


default_tfidf, default_textrank = TFIDF(), TextRank()

extract_tags = tfidf = default_tfidf.extract_tags
set_idf_path = default_tfidf.set_idf_path
textrank = default_textrank.textrank


def set_stop_words(stop_words_path: FileName) -> None:
    for extractor in (default_tfidf, default_textrank):
        extractor.set_stop_words(stop_words_path)


def __getattr__(name: str) -> Any:
    if name not in ("ChineseAnalyzer", "analyzer"):
        raise AttributeError(f"qiefen.jieba.analyse has no {name!r}")
    from qiefen.jieba import whoosh_analyzer

    return whoosh_analyzer if name == "analyzer" else whoosh_analyzer.ChineseAnalyzer
