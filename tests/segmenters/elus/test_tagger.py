from itertools import pairwise

import numpy as np
import pytest

from segmenters.elus._tagger import Search
from segmenters.elus.roles import Role, character_tags, given_names, roles
from segmenters.text.characters import code_points
from segmenters.text.gaps import Gaps, Rule
from tests.support.tiny_corpus import corpus

ROLES = 2
TAGS = 1 + 4 * ROLES


def namings(gaps, start=0):
    """Every list of (start, end, role) that the rules allow."""
    text, rules = gaps.texts[0], gaps.rules
    if start == len(text):
        yield []
        return
    yield from namings(gaps, start + 1)
    for end in range(start + 1, len(text) + 1):
        inside = rules[start + 1 : end]
        if min(rules[start], rules[end]) >= 0 and all(inside < Rule.ATOM_CUT) and " " not in text[start:end]:
            yield from ([(start, end, role), *rest] for role in range(ROLES) for rest in namings(gaps, end))


@pytest.mark.parametrize("text", ["甲乙丙丁甲乙", "甲12乙丙", "甲乙 丙😀丁", "丁"])
@pytest.mark.parametrize("seed", range(5))
def test_the_names_are_those_of_the_best_of_all_paths(text, seed):
    rng, gaps, alphabet = np.random.default_rng(seed), Gaps([text]), "丙乙甲"
    scores, emissions, transitions = (
        rng.normal(size=(n, TAGS)).astype("f") for n in (len(text) + 1, 4, TAGS)
    )

    def total(names):
        tags = [0] * (len(text) + 1)
        for start, end, role in names:
            tags[start:end] = [1 + 4 * role + 2 * (k == start) + (k == end - 1) for k in range(start, end)]
        emitted = sum(scores[k, tags[k]] + emissions[alphabet.find(c), tags[k]] for k, c in enumerate(text))
        return emitted + sum(transitions[pair] for pair in pairwise([0, *tags]))

    spans, found, _ = Search(code_points(alphabet), emissions, transitions).find_names(gaps, scores, 24)
    assert [(*span, role) for span, role in zip(spans, found, strict=True)] == max(namings(gaps), key=total)


def test_persons_are_told_apart_by_their_form():
    sentences = corpus(
        "王/nr 小明/nr 欧阳/nr 修/nr 和/c 克林顿/nr 科尔/nr 。/w 老李/nr 在/p 北京/ns 新华社/nt"
    )
    chinese, foreign = [Role.SURNAME, Role.GIVEN_NAME], Role.FOREIGN_NAME
    assert list(roles(sentences[0], given_names(sentences))) == [
        *(*chinese, *chinese, None, foreign, foreign),
        *(None, Role.GIVEN_NAME, None, Role.PLACE, Role.ORGANISATION),
    ]


def test_characters_are_tagged_by_role_and_position():
    assert character_tags(corpus("王/nr 在/p 哈尔滨/ns", "好"), ()).tolist() == [4, 0, 15, 13, 14, 0, 0, 0]
