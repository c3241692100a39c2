import math

import pytest

from segmenters.lookup import TextIndex
from segmenters.lookup.association import Frequencies, describe


def test_an_index_counts_every_part_of_a_query_in_either_script():
    counts, total = TextIndex.build(["皮肤，皮膚", "树皮"]).frequencies("皮肤病")
    assert (counts, total) == ({(0, 1): 3, (0, 2): 2, (1, 2): 2}, 9)


def test_mutual_information_is_that_of_the_weakest_joint():
    counts = {(0, 1): 999, (1, 2): 9, (2, 3): 9, (0, 2): 4, (1, 3): 9, (0, 3): 4}
    ((_, _, mutual_information, *_),) = describe(Frequencies(counts, 50_000), [(0, 3)])
    assert mutual_information == pytest.approx(math.log(4.3 * 50_000 / (1000 * 10)))


def test_without_frequencies_the_same_features_are_zero():
    (counted,) = describe(Frequencies({}, 100), [(0, 2)])
    assert all(map(math.isfinite, counted))
    assert list(describe(None, [(0, 2), (2, 3)])) == [[0] * len(counted)] * 2
