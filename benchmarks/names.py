"""How many of the person names in microblog posts come out as one word."""

import json
from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise

import segmenters
from benchmarks import corpora


def names_whole(cut: Callable[[str], Iterable[str]]) -> float:
    """The percentage of people-test's names that are exactly one word. Whitespace may be kept or dropped."""
    whole = total = 0
    for line in (corpora.path("pku-test").parent / "people-test.jsonl").read_text("utf-8").splitlines():
        post = json.loads(line)
        before = [0, *accumulate(not char.isspace() for char in post["text"])]
        sizes = (len("".join(word.split())) for word in cut(post["text"]))
        words = set(pairwise(accumulate(sizes, initial=0)))
        whole += sum((before[start], before[end]) in words for start, end in post["persons"])
        total += len(post["persons"])
    return 100 * whole / total


if __name__ == "__main__":
    for name in ("crf", "general"):
        print(f"{name}: {names_whole(segmenters.load(name).cut):.1f}% of names whole")
