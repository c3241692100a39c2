"""However a file was changed, and though its checksums hold, it either works or is refused."""

import dataclasses
import hashlib
import json
import random
import struct
import zlib

import numpy as np
import pytest

import segmenters
from qiefen import Pipeline
from segmenters import ModelFileError, modelfile, tagging
from segmenters.lookup.index import TextIndex
from segmenters.ngram.trie import build_trie
from segmenters.registry import METHODS
from tests.fuzz import tiny
from tests.fuzz.damage import ROUNDS, Trials, damaged_arrays, damaged_data, damaged_values

# A signal cannot end a loop in C.
pytestmark = [
    pytest.mark.timeout(method="thread"),
    pytest.mark.filterwarnings("ignore::RuntimeWarning", "ignore::segmenters.notices.QiefenWarning"),
]


def try_each(cases, use, path):
    trials = Trials()
    for how, data in cases:
        path.write_bytes(data.to_bytes())
        with trials.case(how):
            use(path)
    assert trials.worked and trials.refused


def use_model(path):
    model = segmenters.load(path)
    gaps = model.analyse(tiny.TEXTS)
    assert np.isfinite(gaps.scores).all()
    assert ["".join(words) for words in gaps.words()] == tiny.TEXTS
    Pipeline(model).analyse(tiny.TEXTS[3])
    _ = "研究" in (model.vocabulary() or ())


def use_pipeline(path):
    pipeline = Pipeline.load(path)
    assert ["".join(words) for words in pipeline.cut_many(tiny.TEXTS)] == tiny.TEXTS
    pipeline.analyse(tiny.TEXTS[3], tags=True, drop=["stopwords"])
    pipeline.correct(["研究", "生命", "的", "才", "能"])
    assert repr(pipeline)


@pytest.fixture(scope="module")
def pipeline_data():
    pipeline = Pipeline(tiny.model("hmm"), ["和服"], [("才能", "n")], stopwords=["的"], tagger=tiny.tagger())
    pipeline.correct_many([sentence.words for sentence in tiny.CORPUS[:3]])
    return modelfile.from_bytes(pipeline.to_bytes(), "the pipeline")


def test_changed_bytes_are_refused():
    whole, chance = tiny.model("hmm").data.to_bytes(), random.Random(0)
    for _ in range(500 * ROUNDS):
        at = chance.randrange(chance.choice([48, 600, len(whole)]))
        damaged = whole[:at] + chance.randbytes(chance.randrange(9)) + whole[at + chance.randrange(9) :]
        if damaged != whole:
            with pytest.raises(ModelFileError, match="cannot open it: "):
                modelfile.from_bytes(damaged, "it")


def test_a_changed_header_with_a_valid_checksum(tmp_path):
    whole = tiny.model("hmm").data.to_bytes()
    (size,) = struct.unpack_from("<I", whole, 12)
    fields, payload = json.loads(whole[48 : 48 + size]), whole[48 + size :]
    cases = list(damaged_values(fields))
    for dtype in ("|O8", "<U0", "|V0", "<M8", "<f3", "|S99999999999"):
        for shape in ([0], [2**40, 0], [2**70], [1] * 99, [1.5]):
            cases.append((f"{dtype} {shape}", fields | {"arrays": [["characters", dtype, shape]]}))
    trials = Trials(ModelFileError)
    for how, changed in cases:
        header = json.dumps(changed).encode()  # not padded, so the arrays lose their alignment too
        prefix = whole[:12] + struct.pack("<I", len(header)) + hashlib.sha256(header).digest()
        (tmp_path / "model").write_bytes(prefix + header + payload)
        with trials.case(how):
            use_model(tmp_path / "model")
    assert trials.worked and trials.refused


@pytest.mark.parametrize("method", METHODS)
def test_a_changed_model(method, tmp_path):
    data = tiny.model(method).data
    assert all(array.size for array in data.arrays.values())
    try_each(damaged_data(dataclasses.replace(data, card={"name": "own"})), use_model, tmp_path / "model")


def test_a_changed_tagger(tmp_path):
    gaps = tiny.model("hmm").analyse(tiny.TEXTS)

    def use(path):
        tagger = tagging.load(path)
        for index, words in enumerate(gaps.words()):
            assert [word for word, _ in tagger.pairs(gaps, index)] == words
            assert len(tagger.tag(words)) == len(words)

    try_each(damaged_data(tiny.tagger().data), use, tmp_path / "tagger")


def test_a_changed_finder(tmp_path):
    def use(path):
        pipeline = Pipeline(tiny.model("hmm"), finder=path)
        assert ["".join(words) for words in pipeline.cut_many(tiny.TEXTS, "coarse")] == tiny.TEXTS
        for text, found in zip(tiny.TEXTS, pipeline.entities_many(tiny.TEXTS), strict=True):
            assert all(text[start:end] == name for name, _, start, end in found)

    try_each(damaged_data(tiny.finder().data), use, tmp_path / "finder")


def test_a_changed_index(tmp_path):
    def use(path):
        index = TextIndex.open(path)
        for query in ("研究生命", "哈" * 30, "\n", "王", ""):
            index.search(query)
            index.frequencies(query)

    TextIndex.build(tiny.TEXTS).save(tmp_path / "index")
    try_each(damaged_data(modelfile.read(tmp_path / "index")), use, tmp_path / "index")


def test_a_changed_pipeline(pipeline_data, tmp_path):
    """Its model's and its tagger's arrays are opened as those of their own files are."""
    cases = (case for case in damaged_data(pipeline_data) if not case[0].startswith(("model/", "tagger/")))
    try_each(cases, use_pipeline, tmp_path / "pipeline")


def with_bytes(data, name, content):
    return dataclasses.replace(data, arrays={**data.arrays, name: np.frombuffer(content, np.uint8)})


def test_changed_corrections_and_entries_in_a_pipeline(pipeline_data, tmp_path):
    state = json.loads(pipeline_data.arrays["state"].tobytes())
    cases = [(how, json.dumps(changed).encode()) for how, changed in damaged_values(state)]
    cases.append(("nested deeply", b"[" * 100_000))
    changed = ((how, with_bytes(pipeline_data, "state", content)) for how, content in cases)
    try_each(changed, use_pipeline, tmp_path / "pipeline")


def test_changed_learned_state_with_a_valid_checksum(pipeline_data, tmp_path):
    learned = pipeline_data.arrays["learned"].tobytes()
    head, points, rows = learned[:8], learned[12:60], np.frombuffer(learned, np.uint32, offset=60)
    chance, trials = random.Random(0), Trials()
    for _ in range(4):
        for how, changed in damaged_arrays(rows, chance):
            rest = points + changed.tobytes()
            data = with_bytes(pipeline_data, "learned", head + struct.pack("<I", zlib.crc32(rest)) + rest)
            (tmp_path / "pipeline").write_bytes(data.to_bytes())
            with trials.case(how):
                use_pipeline(tmp_path / "pipeline")
    assert trials.worked


def test_a_lexicon_of_chained_wildcards_does_not_hang(tmp_path):
    """Each W may take any of 30 stems, so there are about 10^12 ways to match."""
    arrays, nodes = build_trie("lexicon", ["W" * 32, "哈" * 31])
    classes = np.array([bool(spelling) for spelling in nodes], np.uint32)
    arrays |= {"lexicon.classes": classes, "lexicon.costs": np.zeros(len(nodes), np.uint8)}
    data = tiny.model("unigram").data
    dataclasses.replace(data, arrays={**data.arrays, **arrays}).save(tmp_path / "model")
    assert "".join(segmenters.load(tmp_path / "model").cut("哈" * 70)) == "哈" * 70
