import random
from itertools import pairwise

import pytest

from segmenters.lattice.paths import LONGEST_CLAUSE, chain, clauses, path_of, words_of
from tests.support.chains import PairModel, RandomChain


@pytest.mark.parametrize("seed", range(60))
def test_the_best_paths_are_those_of_enumeration(seed):
    pick = random.Random(seed)
    texts = ["".join(pick.choices("天地人山水火木，12 ", k=pick.randint(1, 9))) for _ in range(3)]
    model = RandomChain(seed)
    gaps = model.analyse(texts)
    decoder = chain(model, gaps)
    for index, text in enumerate(texts):
        origin = int(gaps.starts[index])
        for start, end in [(0, len(text)), sorted(pick.sample(range(len(text) + 1), 2))]:
            count = pick.choice([1, 2, 10, 100])
            paths, probabilities = zip(*model.ranked(gaps, index, start, end)[:count], strict=True)
            found = decoder.best(origin + start, origin + end, count, 1)
            assert tuple(path for path, _ in found) == paths
            assert [probability for _, probability in found] == pytest.approx(probabilities)
            assert decoder.probabilities(origin + start, origin + end, paths) == pytest.approx(probabilities)


@pytest.mark.parametrize("mass", [0.1, 0.4, 0.7, 0.95])
def test_candidates_stop_once_they_reach_the_mass(mass):
    model = RandomChain(1)
    found = chain(model, model.analyse(["天地人山水火木"])).best(0, 7, 100, mass)
    probabilities = [probability for _, probability in found]
    assert sum(probabilities[:-1]) < mass <= sum(probabilities)


def test_the_models_own_path_wins_a_tie():
    model = PairModel({}, default=0)
    assert chain(model, model.analyse(["天地人山"])).best(0, 4, 3, 1)[0][0] == path_of(["天地人山"])


@pytest.mark.parametrize("stretch", [(-1, 2), (2, 2), (0, 64), (90, 101)])
def test_a_stretch_out_of_range_is_refused(stretch):
    model = PairModel({})
    with pytest.raises(ValueError, match="cannot decode"):
        chain(model, model.analyse(["天" * 100])).best(*stretch, 10, 0.7)


def test_clauses_end_at_punctuation():
    model = PairModel({})
    found = [list(text) for text in clauses(model, model.analyse(["天地，人山水", "", "火"]))]
    assert found == [[(0, 2), (2, 3), (3, 6)], [], [(8, 9)]]


def test_a_long_clause_is_divided_at_its_surest_cuts():
    model = PairModel({"水天": 9}, default=0.5)
    (found,) = map(list, clauses(model, model.analyse(["天地人山水" * 40])))
    assert all(end % 5 == 0 and end - start <= LONGEST_CLAUSE for start, end in found)


@pytest.mark.parametrize("score", [-5, 0, 0.1, 5])
def test_clauses_of_one_repeated_character_are_neither_long_nor_many(score):
    model = PairModel({}, default=score)
    (found,) = map(list, clauses(model, model.analyse(["哈" * 5000])))
    assert (found[0][0], found[-1][1]) == (0, 5000)
    assert all(first[1] == second[0] for first, second in pairwise(found))
    assert all(LONGEST_CLAUSE // 4 <= end - start <= LONGEST_CLAUSE for start, end in found[:-1])


def test_words_and_paths_convert_both_ways():
    assert path_of(["天地", "人", "山水火"]) == 0b1001101
    assert words_of("天地人山水火", 0b1001101) == ("天地", "人", "山水火")
