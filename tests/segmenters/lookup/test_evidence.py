import math
import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from segmenters.lookup import _occurrences
from segmenters.text.characters import code_points
from segmenters.text.gaps import Gaps


def side(neighbours, cuts):
    han = Counter(char for char in neighbours if char in "天地人")
    stops = len(neighbours) - han.total()
    groups = [*han.values(), *[1] * stops]
    entropy = sum(n / len(neighbours) * math.log(len(neighbours) / n) for n in groups)
    return [sum(cuts), len(groups), entropy, max(han.values(), default=0), stops]


@pytest.mark.parametrize("seed", range(20))
def test_tallies_are_those_of_a_plain_scan(seed):
    pick = random.Random(seed)
    texts = ["".join(pick.choices("天天地人,", k=pick.randint(0, 30))) for _ in range(5)]
    query, slots = "".join(pick.choices("天天地人,", k=5)), "|".join([*texts, ""])
    gaps = Gaps(texts)
    cuts = np.random.default_rng(seed).random(len(slots), np.float32)
    tallies = _occurrences.tally(code_points(query), gaps.chars, gaps.kinds, cuts)
    for start, end in combinations(range(len(query) + 1), 2):
        places = [
            (at, at + end - start) for at in range(len(slots)) if slots.startswith(query[start:end], at)
        ]
        joined = [1 - max(cuts[left + 1 : right], default=0) for left, right in places]
        words = [
            min(join, cuts[left], cuts[right]) for join, (left, right) in zip(joined, places, strict=True)
        ]
        expected = [len(places), sum(words), max(words, default=0), sum(joined)]
        expected += side([slots[left - 1] for left, _ in places], [cuts[left] for left, _ in places])
        expected += side([slots[right] for _, right in places], [cuts[right] for _, right in places])
        assert tallies[start, end] == pytest.approx(expected, abs=1e-4)
