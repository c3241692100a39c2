"""What right corrections and hints change besides the words that they are about. See docs/learning.md.

With --tuning it reads the training corpora instead of the test sets.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from benchmarks.timing import table
from benchmarks.users import MODEL, Rows, Teacher, gold, taught
from segmenters.learning import Correction, Dictionary
from tests.support.users import WAYS_TO_TEACH, Term, spans_of

Span = tuple[int, int]

TUNING = ("msr-train-tenth", "novel-train", "cityu-train-tenth")
TEST = ("msr-test", "novel-test", "medicine-test")
TERMS = HINTS = 300
#: So many lines agree on a term before one goes against them.
AGREEING, LATE = 8, 3

#: Model-labelled, with {} for the number. The first of NUMBERS is taught, and the others are tried.
NAMES = (  # noqa: SIM905
    "{}天酒店 {}同城 {}号店 {}度咖啡 {}只松鼠 {}安全卫士 {}世纪不动产 {}小时便利店 {}点点奶茶 {}号公路"
    " 小米{} 荣耀{} 双{} 歼{}战机 {}分钟阅读 {}元超市"
).split()
MEASURES = "{}天 {}公里 {}万元 {}小时 {}岁 {}世纪 {}个月 {}毫升 {}周年 {}多万 {}平方米 {}美元".split()  # noqa: SIM905
NUMBERS = (37, 3, 7, 12, 120)
FRAMES = ("我昨天看到{}的消息。", "他们说{}已经不错了。", "大家都在讨论{}。")


@cache
def _untaught(corpus: str) -> list[list[str]]:
    return MODEL.cut_many(["".join(words) for words in gold(corpus)])


def _placed(words: Sequence[str]) -> dict[Span, str]:
    return dict(zip(spans_of(words), words, strict=True))


@cache
def _missed_terms(corpus: str) -> dict[str, list[int]]:
    """The words that the model takes apart, each with the line of every place where it does."""
    places = defaultdict(list)
    for line, (right, shown) in enumerate(zip(gold(corpus), _untaught(corpus), strict=True)):
        cuts = {0, *(end for _, end in spans_of(shown))}
        for (start, end), word in _placed(right).items():
            if word.isalpha() and {start, end} <= cuts and not cuts.isdisjoint(range(start + 1, end)):
                places[word].append(line)
    return places


def _changes(before: Sequence[str], after: Sequence[str]) -> Iterator[list[Span]]:
    """The new words of each stretch that differs."""
    old, stretch = set(spans_of(before)), []
    ends = {end for _, end in old}
    for span in spans_of(after):
        if span not in old:
            stretch.append(span)
            if span[1] in ends:
                yield stretch
                stretch = []


def _kind_of_change(text: str, before: Sequence[str], stretch: Sequence[Span], terms: set[str]) -> str:
    cuts = [end for _, end in spans_of(before)]
    for start, end in stretch:
        if text[start:end] not in terms:
            for cut in cuts:
                if start < cut < end and any(
                    text[left:right] in terms
                    for left in range(start, cut)
                    for right in range(cut + 1, end + 1)
                ):
                    return "fused"
    return "term" if any(text[start:end] in terms for start, end in stretch) else "other"


def term_effects(corpus: str, way: str, teacher: Teacher = taught) -> Counter[str]:
    """The changes in the other lines: to a taught term, to a fusion of one, and to anything else."""
    texts, missed = ["".join(words) for words in gold(corpus)], _missed_terms(corpus)
    in_line = Counter(line for lines in missed.values() for line in lines)
    # Each is taught in a line that has no other, since to leave one as it is would speak against it.
    alone = {term: line for term, lines in missed.items() for line in lines[::-1] if in_line[line] == 1}
    lines = dict(list(alone.items())[:TERMS])
    learner = teacher(
        [WAYS_TO_TEACH[way](MODEL, Term(term, texts[line], [])) for term, line in lines.items()]
    )
    terms, corrected = set(lines), set(lines.values())
    return Counter(
        _kind_of_change(texts[line], before, stretch, terms)
        for line, (before, after) in enumerate(zip(_untaught(corpus), learner.cut_many(texts), strict=True))
        if before != after and line not in corrected
        for stretch in _changes(before, after)
    )


def numbers_followed(patterns: Sequence[str], way: str, teacher: Teacher = taught) -> tuple[int, int]:
    """With each taught alone: in how many sentences its own number is whole, and other numbers change."""
    found = followed = 0
    for pattern in patterns:
        term, *others = (pattern.format(number) for number in NUMBERS)
        learner = teacher([WAYS_TO_TEACH[way](MODEL, Term(term, FRAMES[0].format(term), []))])
        found += sum(term in learner.cut(frame.format(term)) for frame in FRAMES[1:])
        texts = [frame.format(other) for frame in FRAMES[1:] for other in others]
        followed += sum(learner.cut(text) != MODEL.cut(text) for text in texts)
    return found, followed


def hint_effects(corpus: str) -> list[int]:
    """With hints for the words that the model finds most: all words, longer ones split, other changes."""
    shown = _untaught(corpus)
    counts = Counter(word for words in shown for word in words if len(word) > 1 and word.isalpha())
    dictionary = Dictionary()
    dictionary.add_hints(word for word, _ in counts.most_common(HINTS))
    gaps = MODEL.analyse(["".join(words) for words in shown])
    dictionary.apply(gaps)
    are_splits = [
        (stretch[0][0], stretch[-1][1]) in spans_of(before)
        for before, after in zip(shown, gaps.words(), strict=True)
        if before != after
        for stretch in _changes(before, after)
    ]
    return [sum(map(len, shown)), are_splits.count(True), are_splits.count(False)]


def disagreement(corpora: Sequence[str], teacher: Teacher = taught) -> list[float]:
    """The share of a term's other places that are whole: once it is agreed, and after each late split."""
    whole, places_seen = [0] * (1 + LATE), 0
    for corpus in corpora:
        texts = ["".join(words) for words in gold(corpus)]
        for term, found in _missed_terms(corpus).items():
            lines = list(dict.fromkeys(found))
            if len(lines) < AGREEING + LATE + 4:
                continue
            teach = WAYS_TO_TEACH["in its whole sentence"]
            learner = teacher([teach(MODEL, Term(term, texts[line], [])) for line in lines[:AGREEING]])
            others = [texts[line] for line in lines[AGREEING + LATE :][:10]]
            places_seen += len(others)
            for step, line in enumerate(lines[AGREEING : AGREEING + LATE + 1]):
                whole[step] += sum(term in words for words in learner.cut_many(others))
                learner.learn([Correction.from_words(_untaught(corpus)[line])])
    return [100 * count / places_seen for count in whole]


def _terms(corpora: Sequence[str]) -> Rows:
    for way in WAYS_TO_TEACH:
        counts = sum((term_effects(corpus, way) for corpus in corpora), Counter[str]())
        yield [way.capitalize(), *(f"{counts[kind]:,}" for kind in ("term", "fused", "other"))]


def _numbers() -> Rows:
    for name, patterns in (("Names, such as 37天酒店", NAMES), ("Measures, such as 37公里", MEASURES)):
        results = [numbers_followed(patterns, way) for way in WAYS_TO_TEACH]
        found, followed = map(sum, zip(*results, strict=True))
        tried = len(patterns) * len(WAYS_TO_TEACH) * (len(FRAMES) - 1)
        yield [name, f"{found} of {tried}", f"{followed} of {tried * (len(NUMBERS) - 1)}"]


def main() -> None:
    corpora = TUNING if "--tuning" in sys.argv else TEST
    shares = [f"{share:.0f}%" for share in disagreement(corpora)]
    tables = (
        table(["Each term is sent", "Changed to a term", "Fused with one", "Other changes"], _terms(corpora)),
        table(["Taught once", "Found with its own number", "Changed with other numbers"], _numbers()),
        table(
            ["Corpus", "Words", "Longer words split", "Other changes"],
            [[c, *(f"{count:,}" for count in hint_effects(c))] for c in corpora],
        ),
        table(
            ["Late corrections", *map(str, range(1 + LATE))], [["Places where the term is whole", *shares]]
        ),
    )
    print(*tables, sep="\n\n")


if __name__ == "__main__":
    main()
