"""The kernels that read and write UTF-8, given any bytes, any offsets, and Gaps that were written over."""

import random

import numpy as np
import pytest

from segmenters.errors import InputError
from segmenters.pipeline import Flow
from segmenters.pipeline._words_utf8 import joined_lines, word_buffers
from segmenters.text._gaps import Gaps, gaps_of_utf8
from tests.fuzz import tiny
from tests.fuzz.damage import ROUNDS, Trials, damaged_arrays

pytestmark = [pytest.mark.timeout(method="thread"), pytest.mark.filterwarnings("ignore::RuntimeWarning")]

EDGES = bytes.fromhex("00 7f 80 8f 90 9f a0 bf c0 c1 c2 df e0 e4 ed ef f0 f4 f5 ff")


def buffers(*rows):
    offsets = np.cumsum([0, *map(len, rows)], dtype=np.int64)
    return np.frombuffer(b"".join(rows), np.uint8).copy(), offsets, np.zeros(len(rows), np.uint8)


def test_it_takes_exactly_the_bytes_that_python_takes():
    chance, refused = random.Random(0), 0
    for _ in range(8000 * ROUNDS):
        row = bytes([chance.choice(EDGES), *chance.choices(EDGES[2:8] * 6 + EDGES, k=chance.randrange(4))])
        row = "好".encode() * chance.randrange(3) + row + "了".encode() * chance.randrange(2)
        try:
            text = row.decode()
        except UnicodeDecodeError as error:
            refused += 1
            with pytest.raises(InputError, match=f"row 1 is not valid UTF-8, from its byte {error.start} "):
                gaps_of_utf8(*buffers(b"a", row))
        else:
            assert list(gaps_of_utf8(*buffers(b"a", row))) == ["a", text]
    assert 0 < refused < 7900 * ROUNDS


def test_damaged_buffers():
    flow, sound, trials = Flow(tiny.model("crf")), buffers(*map(str.encode, tiny.TEXTS)), Trials()
    for position, array in enumerate(sound):
        for how, changed in damaged_arrays(array, random.Random(position)):
            with trials.case(f"argument {position}: {how}"):
                given = ((changed if k == position else each).copy() for k, each in enumerate(sound))
                word_buffers(flow.decided(gaps_of_utf8(*given)))
    assert trials.worked and trials.refused


def test_gaps_whose_arrays_were_written_over():
    trials = Trials()
    for field in ("codes", "chars", "kinds", "rules", "scores", "stages"):
        for how, changed in damaged_arrays(getattr(Gaps(tiny.TEXTS), field), random.Random(field)):
            gaps = tiny.model("hmm").analyse(tiny.TEXTS)
            with trials.case(f"{field}: {how}"):
                setattr(gaps, field, changed)
                word_buffers(gaps)
                joined_lines(gaps, b" / ")
                Flow(tiny.model("crf")).decided(gaps)
    assert trials.worked and trials.refused
