import random

import numpy as np

from segmenters.crf import trie


def test_a_trie_gives_back_exactly_its_keys():
    chance = random.Random(0)
    strings = {tuple(chance.choices(range(30), k=chance.randint(2, trie.LONGEST_KEY))) for _ in range(3000)}
    expected = {string: (chance.randint(1, 2**22), chance.randint(0, 3)) for string in sorted(strings)}
    symbols = np.array([string + (0,) * (trie.LONGEST_KEY - len(string)) for string in expected], np.uint16)
    keys = trie.Keys(symbols, np.array([*map(len, expected)]), *np.array([*expected.values()]).T)
    found = trie.keys_of(*trie.build(keys, roots=30, alphabet=30))
    assert len(found.rows) == len(expected)
    assert {tuple(s[:n]): (row, grade) for s, n, row, grade in zip(*found, strict=True)} == expected
