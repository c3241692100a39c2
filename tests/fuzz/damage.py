"""Seeded ways to damage arrays and JSON values. QIEFEN_FUZZ_ROUNDS multiplies the random ones."""

import contextlib
import dataclasses
import os
import random

import numpy as np

from segmenters.errors import ModelFileError

ROUNDS = int(os.environ.get("QIEFEN_FUZZ_ROUNDS", "1"))
WILD_VALUES = [None, True, -1, 0, 2**31, 10**400, 1e308, float("nan"), "", "x", [], [0, 0], [[]], {}, {"": 1}]


def wild_numbers(array):
    if array.dtype.kind == "f":
        limits = np.finfo(array.dtype)
        return [0, -1, limits.max, limits.min, limits.smallest_subnormal, np.inf, -np.inf, np.nan]
    limits = np.iinfo(array.dtype)
    return [
        0,
        1,
        min(len(array), limits.max),
        limits.max // 2 + 1,
        limits.max,
        *[-1, limits.min] * (limits.min < 0),
    ]


def damaged_arrays(array, chance):
    """(how, the damaged copy)"""
    yield "emptied", array[:0]
    yield "cut to one row", array[:1]
    yield "halved", array[: len(array) // 2]
    yield "less its last row", array[:-1]
    yield "doubled", np.concatenate([array, array])
    yield "reversed", array[::-1].copy()
    yield "with another axis", array[..., None]
    yield "less a column", np.ascontiguousarray(array[..., :-1])
    yield "as float16", np.zeros(array.shape, np.float16)
    yield "big-endian", array.astype(array.dtype.newbyteorder(">"))
    if not array.size:
        return
    for value in wild_numbers(array):
        yield f"all {value}", np.full_like(array, value)
    for _ in range(8 * ROUNDS):
        copy = array.copy()
        flat, changes = copy.reshape(-1), []
        for _ in range(chance.choice([1, 1, 3, 30])):
            at = chance.choice([0, flat.size - 1, *chance.choices(range(flat.size), k=4)])
            # A value from elsewhere in the array passes most range checks, and makes loops in a table.
            flat[at] = chance.choice([chance.choice(wild_numbers(array)), chance.choice(flat)])
            changes.append(f"[{at}] = {flat[at]}")
        yield ", ".join(changes), copy
    yield (
        "random bytes",
        np.frombuffer(chance.randbytes(array.nbytes), array.dtype).reshape(array.shape).copy(),
    )


def damaged_values(value, path=""):
    """(how, a copy of the JSON value with one part of it replaced or left out)"""
    for wild in WILD_VALUES:
        yield f"{path} = {wild!r:.20}", wild
    if isinstance(value, dict):
        for key, part in value.items():
            yield f"{path}/{key} left out", {other: value[other] for other in value if other != key}
            for how, changed in damaged_values(part, f"{path}/{key}"):
                yield how, value | {key: changed}
    elif isinstance(value, list):
        for index, part in enumerate(value[:3]):
            yield f"{path}/{index} left out", value[:index] + value[index + 1 :]
            for how, changed in damaged_values(part, f"{path}/{index}"):
                yield how, [*value[:index], changed, *value[index + 1 :]]


def damaged_data(data):
    """(how, a ModelData with one array or parameter changed). Its file has valid checksums."""
    for name, array in data.arrays.items():
        others = {other: data.arrays[other] for other in data.arrays if other != name}
        yield f"{name} left out", dataclasses.replace(data, arrays=others)
        for how, changed in damaged_arrays(array, random.Random(name)):
            yield f"{name}: {how}", dataclasses.replace(data, arrays={**data.arrays, name: changed})
    for field in ("params", "card"):
        for how, changed in damaged_values(dict(getattr(data, field)), field):
            yield how, dataclasses.replace(data, **{field: changed})


class Trials:
    """Counts the cases that worked and those that were refused. Any other error names its case."""

    def __init__(self, refusals=(ModelFileError, ValueError)):
        self.refusals, self.worked, self.refused = refusals, 0, 0

    @contextlib.contextmanager
    def case(self, how):
        print(how)  # With `pytest -s`, the last line names a case that killed the process.
        try:
            yield
            self.worked += 1
        except self.refusals:
            self.refused += 1
        except Exception as error:
            error.add_note(f"The case: {how}")
            raise
