import numpy as np
import pytest

from segmenters.learning._table import Table


def packed(rows):
    """{key: value} as rows of a table with one 64-bit field, of which the low half is set."""
    fields = [field for key, value in sorted(rows.items()) for field in (key % 2**32, key >> 32, 1, value)]
    return np.array([len(rows), *fields], np.uint32)


def merge(table, rows):
    table.prepare(packed(rows))
    table.merge(packed(rows))


@pytest.mark.parametrize(
    "key_of",
    [
        pytest.param(lambda n: n * 0x9E3779B97F4A7C15 % 2**64 | 1, id="spread"),
        pytest.param(lambda n: n << 8 | 1, id="one bucket and one tag"),
        pytest.param(lambda n: 2**64 - 1 - 2 * n, id="the last bucket"),
    ],
)
def test_rows_are_kept_as_in_a_dict_while_the_table_grows(key_of):
    table, expected, chance = Table(16), {}, np.random.default_rng(0)
    for value in range(1, 30):
        rows = {key_of(n): value for n in chance.integers(1, 1000, 40).tolist()}
        merge(table, rows)
        expected |= rows
    assert len(table) == len(expected)
    assert np.array_equal(table.pack(), packed(expected))


def test_a_draft_packs_only_what_differs_from_its_parent():
    table = Table(16)
    merge(table, {1: 10, 3: 30})
    draft = table.draft()
    merge(draft, {1: 10, 3: 31, 5: 50})
    assert np.array_equal(draft.pack(), packed({3: 31, 5: 50}))
    assert np.array_equal(table.pack(), packed({1: 10, 3: 30}))


@pytest.mark.parametrize("fields", [[], [2, 1, 0, 1, 7], [1, 1, 0, 3, 7], [1, 0, 0, 1, 7], [1, 1, 0, 4, 7]])
def test_malformed_rows_are_refused(fields):
    with pytest.raises(ValueError, match="not packed rows"):
        Table(16).prepare(np.array(fields, np.uint32))


def test_a_large_table_keeps_its_rows_when_it_grows_and_is_copied():
    table, rows = Table(16), {n * 0x9E3779B97F4A7C15 % 2**64 | 1: n for n in range(1, 70_000)}
    merge(table, dict(list(rows.items())[:40_000]))
    merge(table, rows)
    assert table.nbytes > 2**21
    assert np.array_equal(table.copy().pack(), packed(rows))
