import random
import re
from collections import Counter

import numpy as np
import pytest

from segmenters.lookup import _occurrences, _repeats, _suffixes
from segmenters.lookup.repeats import find_repeats, occurrences
from segmenters.text.characters import code_points
from tests.support.chains import PairModel


def places(word, text):
    return [match.start() for match in re.finditer(f"(?={word})", text)]


def listed_repeats(texts):
    """(count, commonest neighbour, rival) of each string that does not lean on one neighbour."""
    text = "，".join(["", *dict.fromkeys("，".join(texts).split("，")), ""])
    strings = {text[at : at + size] for at in range(len(text)) for size in range(2, _repeats.LONGEST + 1)}
    found = {}
    for word in sorted(string for string in strings if "，" not in string):
        starts = places(word, text)
        beside = Counter((step, text[at + step]) for at in starts for step in (-1, len(word)))
        commonest = max([count for (_, char), count in beside.items() if char != "，"], default=0)
        halves = [(word[:cut], word[cut:]) for cut in range(1, len(word))]
        if len(starts) > 1 and commonest <= 0.875 * len(starts):
            rival = max(min(len(places(half, text)) for half in pair) for pair in halves)
            found[word] = (len(starts), commonest, rival)
    return found


@pytest.mark.parametrize("seed", range(8))
def test_repeats_and_their_places_are_those_that_a_plain_search_finds(seed):
    pick, model = random.Random(seed), PairModel({})
    texts = ["".join(pick.choices("甲甲甲乙乙丙𠮷，"[: 4 + seed], k=pick.randrange(90))) for _ in range(4)]
    gaps = model.analyse(texts)
    repeats, expected = find_repeats(model, [gaps]), listed_repeats(texts)
    words = list(map(repeats.string, range(len(repeats.counts))))
    assert words == list(expected) != []
    assert list(zip(repeats.counts, repeats.commonest, repeats.rivals, strict=True)) == list(
        expected.values()
    )
    found = [(start, words[row]) for start, row in zip(*occurrences(gaps, repeats.chars), strict=True)]
    assert found == sorted((start, word) for word in words for start in places(word, "，".join(texts)))


def test_a_repeat_has_the_models_mean_view_of_it_in_either_script():
    model = PairModel({"长风": -20, "長風": 20, "风起": 0})
    repeats = find_repeats(model, [model.analyse(["见长风起"]), model.analyse(["有長風", "见长风起"])])
    assert (repeats.string(0), repeats.counts.tolist(), repeats.total) == ("长风", [2], 7)
    assert repeats.cuts[0, :3] == pytest.approx([1, 0.5, 0.75], abs=1e-3)
    assert (repeats.as_word[0], repeats.edges[0], repeats.belief[0]) == pytest.approx(
        (0.5, 0.75, 0), abs=1e-3
    )


def test_occurrences_go_on_past_a_full_block():
    words = np.zeros((1, _repeats.LONGEST + 1), np.uint32)
    words[0, :2] = ord("哈")
    assert _repeats.find(code_points("哈" * 70_000), words)[:, 0].tolist() == list(range(69_999))


def offsets(*values):
    return np.array(values, np.uint32)


def ones(size, kind=np.float32):
    return np.ones(size, kind)


@pytest.mark.parametrize(
    ("kernel", "arguments"),
    [
        (_repeats.tally, (code_points("\n甲\n"), ones(2), offsets(1), 0.8, 0)),
        (_repeats.tally, (code_points("\n甲甲"), ones(3), offsets(1), 0.8, 0)),
        (_repeats.tally, (code_points("甲甲\n"), ones(3), offsets(1), 0.8, 0)),
        (_repeats.tally, (code_points(""), ones(0), offsets(), 0.8, 0)),
        (_repeats.tally, (code_points("\n甲\n"), ones(3), offsets(0), 0.8, 0)),
        (_repeats.tally, (code_points("\n甲\n"), ones(3), offsets(3), 0.8, 0)),
        (_repeats.find, (code_points("甲乙"), ones((1, 2), np.uint32))),
        (_occurrences.tally, (code_points("甲"), code_points("甲乙"), ones(1, np.uint8), ones(2))),
        (_occurrences.tally, (code_points("甲"), code_points("甲乙"), ones(2, np.uint8), ones(1))),
        (_suffixes.sort, (code_points(""), offsets(0))),
        (_suffixes.sort, (code_points("甲甲"), offsets(0, 1))),
    ],
)
def test_a_kernel_refuses_arrays_that_it_would_read_beyond(kernel, arguments):
    with pytest.raises(ValueError):
        kernel(*arguments)
