"""`jieba.analyse.ChineseAnalyzer`, for the Whoosh search library, which must be installed."""

from collections.abc import Callable, Container, Iterator
from typing import Any

from whoosh import analysis
from whoosh.lang.porter import stem

from qiefen import jieba

STOP_WORDS = analysis.STOP_WORDS | {"的", "了", "和"}


class ChineseTokenizer(analysis.Tokenizer):  # type: ignore[misc]
    #: An index that an earlier release made has a pickle without this, and its queries are cut as it was.
    follows_jieba = False

    def __init__(self) -> None:
        self.follows_jieba = True

    def __call__(self, text: str, mode: str = "", **_: object) -> Iterator[Any]:
        for word, start, end in jieba.dt.for_search(text, jieba.dt.mode if self.follows_jieba else "default"):
            if any(map(str.isalnum, word)):
                # With a character's offset as the position, a word and those inside it overlap.
                yield analysis.Token(
                    positions=True,
                    chars=True,
                    mode=mode,
                    text=word,
                    original=word,
                    pos=start,
                    startchar=start,
                    endchar=end,
                )


def ChineseAnalyzer(
    stoplist: Container[str] = STOP_WORDS,
    minsize: int = 1,
    stemfn: Callable[[str], str] = stem,
    cachesize: int = 50000,
) -> Any:
    stop = analysis.StopFilter(stoplist, minsize, renumber=False)
    return (
        ChineseTokenizer()
        | analysis.LowercaseFilter()
        | stop
        | analysis.StemFilter(stemfn, cachesize=cachesize)
    )
