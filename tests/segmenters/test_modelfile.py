import dataclasses
import subprocess
import sys

import numpy as np
import pytest

import segmenters
from segmenters import ModelFileError, modelfile
from segmenters.registry import METHODS

DATA = modelfile.ModelData(
    "crf",
    {"order": 2},
    {"odd": np.arange(7, dtype=np.int8), "none": np.zeros(0), "grid": np.eye(3, dtype=np.float32)},
    {"note": "说明"},
)


@pytest.fixture
def saved(tmp_path):
    DATA.save(tmp_path / "mine.qfm")
    return tmp_path / "mine.qfm"


def test_a_file_reads_back_as_it_was_written(saved):
    read = modelfile.read(saved)
    assert (read.method, read.params, read.card) == (DATA.method, DATA.params, DATA.card)
    assert read.fingerprint == DATA.fingerprint
    for name, array in DATA.arrays.items():
        np.testing.assert_array_equal(read.arrays[name], array, strict=True)
    assert [path.name for path in saved.parent.iterdir()] == ["mine.qfm"]


def test_the_fingerprint_follows_the_weights_and_not_the_card(saved):
    read = modelfile.read(saved)
    assert dataclasses.replace(read, card={}).fingerprint == DATA.fingerprint
    changed = {**read.arrays, "odd": np.ones(7, np.int8)}
    assert dataclasses.replace(read, arrays=changed).fingerprint != DATA.fingerprint


def test_every_truncation_and_every_changed_byte_is_refused_by_name(saved):
    whole = saved.read_bytes()
    for at in range(len(whole)):
        for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
            saved.write_bytes(damaged)
            with pytest.raises(ModelFileError, match=r"mine\.qfm"):
                modelfile.read(saved)


def test_a_newer_format_asks_for_an_upgrade(saved):
    content = bytearray(saved.read_bytes())
    content[8] = modelfile.FORMAT + 1
    saved.write_bytes(content)
    with pytest.raises(ModelFileError, match=r"format 2 is newer.*upgrade"):
        segmenters.load(saved)


@pytest.mark.parametrize("method", [*METHODS, "future"])
def test_a_sound_file_that_is_not_a_model_is_refused_by_name(tmp_path, method):
    dataclasses.replace(DATA, method=method).save(tmp_path / "odd.qfm")
    with pytest.raises(ModelFileError, match=r"odd\.qfm"):
        segmenters.load(tmp_path / "odd.qfm")


def test_a_model_survives_its_file_being_written_over(tmp_path):
    """In a process of its own, since a mapped file would kill it."""
    program = (
        "import shutil, sys, segmenters\n"
        "segmenters.load('crf').save(sys.argv[1])\n"
        "model = segmenters.load(sys.argv[1])\n"
        "shutil.copyfile(segmenters.registry.SHIPPED_DIR / 'hmm.qfm', sys.argv[1])\n"
        "assert model.cut('今天下雨了') == ['今天', '下雨', '了']\n"
    )
    subprocess.run([sys.executable, "-c", program, tmp_path / "own.qfm"], check=True)
