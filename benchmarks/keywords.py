"""Keywords beside jieba's: `python -m benchmarks.keywords`.

Settings were chosen on the first half of keywords-test, so only the second half is scored.
rjieba and LAC find no keywords.
"""

import functools
from collections.abc import Callable, Sequence
from typing import Any

import qiefen
import qiefen.jieba.analyse
from benchmarks import corpora
from benchmarks.timing import line_by_line, median_seconds, table

TOP = 5
Extract = Callable[[str], Sequence[tuple[str, float]]]


def contestants() -> dict[str, Extract]:
    import jieba.analyse

    jieba.setLogLevel("ERROR")
    general = functools.partial(qiefen.Pipeline("general").keywords, top=TOP)
    return {
        "qiefen, `general`": general,
        "qiefen, `crf`": functools.partial(qiefen.Pipeline("crf").keywords, top=TOP),
        "qiefen, `general`, TextRank": functools.partial(general, method="textrank"),
        "qiefen, `general`, no phrases": functools.partial(general, phrases=False),
        "qiefen.jieba": functools.partial(qiefen.jieba.analyse.extract_tags, topK=TOP, withWeight=True),
        "jieba": functools.partial(jieba.analyse.extract_tags, topK=TOP, withWeight=True),
        "jieba, TextRank": functools.partial(jieba.analyse.textrank, topK=TOP, withWeight=True),
    }


def f1(extract: Extract, abstracts: Sequence[dict[str, Any]]) -> float:
    """Of exact matches with the authors' keywords, over all the abstracts together."""
    right = total = 0
    for abstract in abstracts:
        gold, found = set(abstract["keywords"]), {word for word, _ in extract(abstract["text"])}
        right += len(gold & found)
        total += len(gold) + len(found)
    return 200 * right / total


def main() -> None:
    abstracts = corpora.records("keywords-test")
    abstracts = abstracts[len(abstracts) // 2 :]
    extracts, texts = contestants(), [abstract["text"] for abstract in abstracts]
    jobs = {name: line_by_line(extract, texts) for name, extract in extracts.items()}
    slowest = {"jieba, TextRank": jobs.pop("jieba, TextRank")}
    seconds = median_seconds(jobs, rounds=7) | median_seconds(slowest, rounds=1)
    rows = [
        [
            name,
            f"{f1(extract, abstracts):.1f}",
            f"{1000 * seconds[name] / len(texts):.3f}",
            f"{seconds[name] / seconds['jieba']:.3f}",
        ]
        for name, extract in extracts.items()
    ]
    print(table(["", "F1 of five", "ms an abstract", "share of jieba's time"], rows))


if __name__ == "__main__":
    main()
