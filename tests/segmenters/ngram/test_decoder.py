import math
import random
from collections import Counter

import numpy as np
import pytest

from segmenters.errors import ModelFileError
from segmenters.modelfile import ModelData
from segmenters.ngram.language_model import build_language_model
from segmenters.ngram.lexicon import BOUNDARY, UNKNOWN, build_lexicon
from segmenters.ngram.model import NgramModel
from segmenters.ngram.trie import open_trie
from segmenters.text.gaps import Gaps, Rule


def random_model(rng, order):
    words = sorted({"".join(rng.choices("甲乙丙", k=rng.randint(1, 3))) for _ in range(12)})
    sentences = [rng.choices(words, k=rng.randint(1, 8)) for _ in range(50)]
    lexicon = build_lexicon(Counter(word for s in sentences for word in s), False, False)
    sequence = [BOUNDARY] + [c for s in sentences for c in (*map(lexicon.classes.get, s), BOUNDARY)]
    ngrams = build_language_model(np.array(sequence), lexicon.class_count, order)
    return NgramModel(ModelData("elus", {}, lexicon.arrays | ngrams)), lexicon, sequence


def stored_cost(data, history, word_class):
    """The textbook backoff recursion over the stored n-grams."""
    trie, costs, backoffs = (
        open_trie(data, "ngrams"),
        *(data.arrays[f"ngrams.{n}"] for n in ("costs", "backoffs")),
    )
    if node := trie.find("".join(map(chr, (*history, word_class)))):
        return int(costs[node])
    node = trie.find("".join(map(chr, history)))
    return (int(backoffs[node]) if 0 < node < len(backoffs) else 0) + stored_cost(
        data, history[1:], word_class
    )


def paths(text, rules, classes, start=0):
    """Every (cuts, classes) that the lexicon and the rules allow."""
    if start == len(text):
        yield (start,), ()
    ends = [end for end in range(start + 1, len(text) + 1) if rules[end] >= 0]
    for end in ends:
        word_class = classes.get(text[start:end], UNKNOWN if end == ends[0] else None)
        if word_class:
            for cuts, rest in paths(text, rules, classes, end):
                yield (start, *cuts), (word_class, *rest)
        if rules[end] >= Rule.ATOM_CUT:
            break


@pytest.mark.parametrize("order", [1, 2, 3])
@pytest.mark.parametrize("seed", range(8))
def test_the_best_path_and_every_margin_match_enumeration(order, seed):
    rng = random.Random(seed)
    model, lexicon, _ = random_model(rng, order)
    texts = ["".join(rng.choices("甲乙丙丁", [5, 5, 5, 1], k=rng.randint(1, 9))) for _ in range(8)]
    gaps = Gaps(texts)
    for slot in np.flatnonzero(gaps.rules == Rule.FREE):
        gaps.rules[slot] = rng.choices([Rule.FREE, Rule.ATOM_JOIN, Rule.ATOM_CUT], [10, 1, 1])[0]
    model.score(gaps)
    for index, text in enumerate(texts):
        costs = {}
        for cuts, classes in paths(text, gaps.rules[gaps.slots(index)], lexicon.classes):
            padded = (BOUNDARY, *classes, BOUNDARY)
            steps = range(1, len(padded))
            costs[cuts] = sum(stored_cost(model.data, padded[max(k - 2, 0) : k], padded[k]) for k in steps)
        best = min(costs.values())
        assert costs[tuple(gaps.cuts(index))] == best
        for gap, score in enumerate(gaps.scores[gaps.slots(index)]):
            rival = min((c for cuts, c in costs.items() if (gap in cuts) != (score > 0)), default=math.inf)
            assert abs(score) == pytest.approx(np.clip((rival - best) / 10, 0.05, 20), abs=1e-4)


def test_stored_costs_are_those_of_absolute_discounting():
    model, lexicon, sequence = random_model(random.Random(1), 3)
    grams = {n: Counter(zip(*(sequence[k:] for k in range(n)), strict=False)) for n in (2, 3)}
    grams[3] = Counter({gram: count for gram, count in grams[3].items() if gram[1] != BOUNDARY})
    classes = range(lexicon.class_count)

    def probability(history, word):
        if not history:
            return (sequence[1:].count(word) + 0.3) / (len(sequence) - 1 + 0.3 * len(classes))
        counts = grams[len(history) + 1]
        once, twice = (list(counts.values()).count(n) for n in (1, 2))
        total = sum(counts[*history, other] for other in classes)
        kept = {w: counts[*history, w] for w in classes if counts[*history, w] >= len(history)}
        shares = {w: (count - once / (once + 2 * twice)) / total for w, count in kept.items()}
        return shares.get(word, 0) + (1 - sum(shares.values())) * probability(history[1:], word)

    for history in [(), (2,), (UNKNOWN,), *(gram[:2] for gram, _ in grams[3].most_common(6))]:
        assert sum(probability(history, word) for word in classes) == pytest.approx(1)
        for word in classes:
            expected = -10 * math.log(probability(history, word))
            assert stored_cost(model.data, history, word) == pytest.approx(expected, abs=1.5)


@pytest.mark.parametrize(
    ("name", "damage"),
    [
        ("lexicon.first", lambda array: array[::-1]),
        ("lexicon.classes", lambda array: array + 1000),
        ("ngrams.labels", lambda array: array[:-1]),
        ("ngrams.backoffs", lambda array: array[:-1]),
    ],
)
def test_arrays_that_do_not_fit_together_are_refused(name, damage):
    arrays = random_model(random.Random(0), 3)[0].data.arrays
    with pytest.raises(ModelFileError):
        NgramModel(ModelData("elus", {}, {**arrays, name: damage(arrays[name])}))
