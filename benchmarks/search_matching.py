"""What exact matching misses, and what it finds wrongly: `python -m benchmarks.search_matching [CORPUS...]`.

Every query is tried on every line in which it stands. The figures are means over the corpora.
"""

import functools
import itertools
import json
import operator
import sys
from collections.abc import Callable, Iterable, Sequence

import numpy as np

import qiefen
from benchmarks import corpora
from benchmarks.timing import table

Case = tuple[str, str]  # a line, and a query
Matcher = Callable[[str, str], object]


def cases(sentences: Sequence[Sequence[str]]) -> tuple[list[Case], list[Case], list[Case]]:
    """Queries of one or two words of several characters; two words, one a single character; and crossings."""
    vocabulary = {word for words in sentences for word in words if len(word) == 2 and word.isalpha()}
    whole: list[Case] = []
    loose: list[Case] = []
    crossing: list[Case] = []
    for words in sentences:
        line, pairs = "".join(words), list(itertools.pairwise(words))
        long = {word for word in words if len(word) > 1} | {a + b for a, b in pairs if len(a) > 1 < len(b)}
        short = {a + b for a, b in pairs} - long
        across = {a[-1] + b[0] for a, b in pairs} & vocabulary - short
        whole += [(line, query) for query in long if query.isalnum()]
        loose += [(line, query) for query in short if query.isalnum()]
        crossing += [(line, query) for query in across if not any(query in word for word in words)]
    return whole, loose, crossing


def product_cases() -> list[Case]:
    lines = corpora.path("novel-test").with_name("products-test.jsonl").read_bytes().splitlines()
    titles = list(map(json.loads, lines))
    return [
        (title["text"], title["text"][start:end]) for title in titles for start, end, *_ in title["spans"]
    ]


def has_all(of_text: Callable[[str], Iterable[str]], of_query: Callable[[str], Iterable[str]]) -> Matcher:
    text_terms, query_terms = (functools.cache(lambda text, f=f: set(f(text))) for f in (of_text, of_query))
    return lambda text, query: query_terms(query) <= text_terms(text)


def matchers() -> dict[str, Matcher]:
    import jieba

    jieba.setLogLevel("ERROR")
    crf, general = qiefen.Pipeline("crf"), qiefen.Pipeline("general")
    return {
        "any substring, as a phrase of pairs gives": operator.contains,
        "all its words, in jieba's search mode": has_all(jieba.cut_for_search, jieba.cut),
        "all its words, in Qiefen's search mode": has_all(functools.partial(crf.cut, mode="search"), crf.cut),
        "`find`": crf.find,
        "`find`, with `general`": general.find,
    }


def main() -> None:
    names = sys.argv[1:] or [f"{name}-test" for name in corpora.TEST_SETS]
    each_corpus, products = [cases(corpora.gold(name)) for name in names], product_cases()
    rows = []
    for name, matcher in matchers().items():

        def found(tried: Sequence[Case], matcher: Matcher = matcher) -> float:
            return 100 * sum(bool(matcher(*case)) for case in tried) / len(tried)

        whole, loose, crossing = np.mean([list(map(found, kinds)) for kinds in each_corpus], axis=0)
        missed = [f"{100 - share:.2f}%" for share in (whole, loose, found(products))]
        rows.append([name, *missed, f"{crossing:.1f}%"])
    print(table(["", "words missed", "loose pairs missed", "products missed", "crossings found"], rows))


if __name__ == "__main__":
    main()
