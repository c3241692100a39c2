import math
from collections import Counter
from itertools import pairwise, product

import numpy as np
import pytest

from segmenters.hdp._sampler import Sampler
from segmenters.hdp.candidates import find_candidates
from segmenters.hdp.priors import character_prior, substring_prior

END = "\0"


def spellings(candidates):
    words = [""]
    for parent, symbol in zip(candidates.parents[1:], candidates.symbols[1:], strict=True):
        words.append(words[parent] + chr(symbol))
    return words


def joint_probability(words, prior, alpha0, alpha1):
    """The franchise generates the words one by one; this sums over who opens a table."""

    def rest(position, tables):
        if position == len(words):
            return 1
        before, word = words[position - 1 : position + 1]
        earlier = [after for context, after in pairwise(words[:position]) if context == before]
        unigram = (tables.count(word) + alpha0 * prior[word]) / (len(tables) + alpha0)
        joins = earlier.count(word) and earlier.count(word) * rest(position + 1, tables)
        return (joins + alpha1 * unigram * rest(position + 1, [*tables, word])) / (len(earlier) + alpha1)

    return rest(1, [])


def exact_posterior(labelled, raw, prior, alpha0, alpha1):
    def cuttings(text):
        for cuts in product(["", " "], repeat=len(text) - 1):
            yield "".join(cut + char for cut, char in zip(["", *cuts], text, strict=True)).split()

    weights = {}
    for sentences in product(*map(cuttings, raw)):
        words = (END, *(word for sentence in [*labelled, *sentences] for word in [*sentence, END]))
        if all(word in prior for word in words):
            weights[words] = joint_probability(words, prior, alpha0, alpha1)
    return {words: weight / sum(weights.values()) for words, weight in weights.items()}


def sampler_of(candidates, cuts, prior, alpha0, alpha1):
    free = candidates.free.view(np.uint8)
    return Sampler(candidates.first, candidates.words, free, cuts.view(np.uint8), prior, alpha0, alpha1, 7)


@pytest.mark.parametrize("pair_reach", [0, 2], ids=["two-way", "three-way"])
@pytest.mark.parametrize(
    ("labelled", "raw", "max_length", "make_prior", "alpha0", "alpha1"),
    [
        ([], ["甲乙甲乙", "甲乙丙"], 4, lambda c: substring_prior(c, 2.0), 20.0, 3.0),
        ([], ["甲乙甲", "乙甲乙"], 4, lambda c: character_prior(c, 0.5), 5.0, 0.5),
        # The bigrams of one hypothesis repeat, which the paper's product of probabilities ignores.
        ([], ["哈哈哈哈哈哈"], 3, lambda c: substring_prior(c, 1.0), 20.0, 1.0),
        ([["甲乙丙", "丁"]], ["丁甲乙丙丁"], 2, lambda c: substring_prior(c, 1.0), 200.0, 5.0),
    ],
    ids=["substrings", "baseline", "repeats", "semi-supervised"],
)
def test_samples_follow_the_exact_posterior(
    labelled, raw, max_length, make_prior, alpha0, alpha1, pair_reach
):
    candidates = find_candidates(labelled, raw, max_length)
    prior, words = make_prior(candidates), spellings(candidates)
    cuts = candidates.given_cuts | candidates.free
    sampler = sampler_of(candidates, cuts, prior, alpha0, alpha1)
    seen, sweeps = Counter(), 200_000
    for _ in range(sweeps):
        sampler.sweep(1.0, pair_reach)
        seen[cuts.tobytes()] += 1
    sampled = {
        tuple(words[token] for token in candidates.tokens(np.frombuffer(state, bool))): count / sweeps
        for state, count in seen.items()
    }
    exact = exact_posterior(labelled, raw, dict(zip(words, prior, strict=True)), alpha0, alpha1)
    assert max(exact.values()) < 0.9
    assert sampled.keys() <= exact.keys()
    assert sum(abs(sampled.get(state, 0) - share) for state, share in exact.items()) / 2 < 0.012


@pytest.mark.parametrize(("pair_reach", "expected"), [(0, ["学习和掌握"]), (3, ["学习", "和", "掌握"])])
def test_only_the_three_way_split_frees_three_words_from_one(pair_reach, expected):
    candidates = find_candidates([["学习", "和", "掌握"]] * 20, ["学习和掌握"], 5)
    words = spellings(candidates)
    prior = np.array([{"学习和掌握": 1e-6}.get(word, 1e-20) for word in words])
    cuts = candidates.given_cuts.copy()
    sampler = sampler_of(candidates, cuts, prior, 1.0, 1.0)
    for _ in range(50):
        sampler.sweep(1.0, pair_reach)
    assert [words[token] for token in candidates.tokens(cuts)][81:-1] == expected


def test_tables_stay_between_bigram_types_and_tokens_while_memory_is_rebuilt():
    random = np.random.default_rng(0)
    raw = ["".join(map(chr, 0x4E00 + random.integers(30, size=40))) for _ in range(50)]
    candidates = find_candidates([], raw, 4)
    cuts = candidates.given_cuts | candidates.free
    sampler = sampler_of(candidates, cuts, substring_prior(candidates, 2.0), 1000.0, 10.0)
    for _ in range(30):
        sampler.sweep(3.0, 2)
        tokens, tables = candidates.tokens(cuts), sampler.tables()
        types = np.bincount([word for _, word in set(pairwise(tokens))], minlength=len(tables))
        assert (types <= tables).all()
        assert (tables <= np.bincount(tokens[1:], minlength=len(tables))).all()


def test_priors_are_the_papers_equations():
    candidates = find_candidates([], ["我爱我家"], 2)
    word = spellings(candidates).index("我爱")
    # Two boundaries, four characters and three pairs.
    assert substring_prior(candidates, 1.5)[word] == pytest.approx(1 / 9 * math.exp(-1.5) * 1.5**2 / 2)
    assert character_prior(candidates, 0.3)[word] == pytest.approx(0.3 / 0.7 * (0.7 * 2 / 6) * (0.7 * 1 / 6))
    assert "我我" not in spellings(candidates)
