"""How many of the person names in microblog posts come out as one word."""

from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise

import segmenters
from benchmarks import corpora


def names_whole(cut: Callable[[str], Iterable[str]], corpus: str = "people-test", kind: str = "") -> float:
    """The percentage of a corpus's names that are exactly one word. Whitespace may be kept or dropped."""
    whole = total = 0
    for post in corpora.records(corpus):
        before = [0, *accumulate(not char.isspace() for char in post["text"])]
        sizes = (len("".join(word.split())) for word in cut(post["text"]))
        words = set(pairwise(accumulate(sizes, initial=0)))
        spans = [span for span in post.get("persons") or post.get("spans", ()) if not kind or kind in span]
        whole += sum((before[start], before[end]) in words for start, end, *_ in spans)
        total += len(spans)
    return 100 * whole / total


if __name__ == "__main__":
    for name in ("crf", "general"):
        print(f"{name}: {names_whole(segmenters.load(name).cut):.1f}% of names whole")
