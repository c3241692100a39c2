"""Pipelines in files, in pickles and in other processes."""

import copy
import dataclasses
import gzip
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest

import segmenters
from qiefen import Entry, ModelFileError, Pipeline
from segmenters import modelfile
from segmenters.learning import Learner
from segmenters.pipeline import file
from segmenters.registry import SHIPPED
from segmenters.text.gaps import Gaps

TEXTS = ["霸王茶姬在云杉堡开业了", "我们今天去看房", "用多邻国学日语"]


def configured(model=None):
    corrections = [["我", "在", "霸王茶姬", "排队"], {"text": "去多邻国打卡", "spans": [[1, 4]]}]
    return Pipeline(model, ["学日语"], [("云杉堡", "ns")], ["今天"], corrections, stopwords=["在"])


def results(pipeline):
    return [pipeline.analyse(text, drop=["stopwords"], tags=True) for text in TEXTS]


def test_a_saved_pipeline_gives_the_same_and_goes_on_learning(tmp_path):
    original = configured()
    original.save(tmp_path / "shop.qfp")
    loaded = Pipeline.load(tmp_path / "shop.qfp")
    assert results(loaded) == results(original) != results(Pipeline())
    assert loaded.model is segmenters.load("crf")
    for each in (original, loaded):
        each.correct(["他", "叫", "谷爱凌"])
    assert loaded.to_bytes() == original.to_bytes()


def test_the_file_holds_a_model_of_ones_own(tmp_path):
    dataclasses.replace(segmenters.load("hmm").data, card={}).save(tmp_path / "own.qfm")
    original = configured(tmp_path / "own.qfm")
    content, pickled = original.to_bytes(), pickle.dumps(original)
    (tmp_path / "own.qfm").unlink()
    assert results(Pipeline.from_bytes(content)) == results(pickle.loads(pickled)) == results(original)


@pytest.mark.parametrize("learned", [b"", b"of another format", Learner(segmenters.load("hmm")).snapshot()])
def test_corrections_are_learned_again_if_the_learned_state_does_not_fit(learned):
    original = configured("hmm")
    content = file.pack(file.Contents(original.model, original.corrections, learned=learned)).to_bytes()
    assert Pipeline.from_bytes(content).learner.snapshot() == original.learner.snapshot()


def test_only_a_file_with_a_finder_has_format_2_and_such_a_file_opens_whole():
    assert modelfile.from_bytes(configured("hmm").to_bytes(), "it").params["format"] == 1
    content = gzip.decompress(Path(__file__).with_name("format_2.qfp.gz").read_bytes())
    pipeline = Pipeline.from_bytes(content)
    assert pipeline.entities("研究生和朋友在上海") == [
        ("朋友", "organisation", 4, 6),
        ("上海", "place", 7, 9),
    ]
    assert modelfile.from_bytes(pipeline.to_bytes(), "it").params["format"] == 2


def test_a_file_of_format_1_opens_whole():
    pipeline = Pipeline.load(Path(__file__).with_name("format_1.qfp"))
    assert pipeline.origin == {"namespace": "shop", "revision": 3}
    assert pipeline.entries == [
        Entry("云杉堡", "hint", "ns"),
        Entry("今天", "split"),
        Entry("学日语", "word"),
    ]
    assert [each.words for each in pipeline.corrections] == [["我", "在", "霸王茶姬", "排队"], ["多邻国"]]
    assert pipeline.cut("我在霸王茶姬排队", drop=["stopwords"]) == ["我", "霸王茶姬", "排队"]


def test_other_files_are_refused_with_the_cause(tmp_path):
    content = configured("hmm").to_bytes()
    data = modelfile.from_bytes(content, "it")
    for cause, wrong in [
        ("truncated", content[:-100]),
        ("checksum", content[:-200] + b"\xff" + content[-199:]),
        ("not a Qiefen file", pickle.dumps(list(range(100)))),
        ("not a pipeline", segmenters.load("hmm").data.to_bytes()),
        (
            "upgrade Qiefen",
            dataclasses.replace(data, params={**data.params, "format": file.FORMAT + 1}).to_bytes(),
        ),
        ("corrupt", dataclasses.replace(data, params={"format": 1}).to_bytes()),
    ]:
        with pytest.raises(ModelFileError, match=cause):
            Pipeline.from_bytes(wrong)
    with pytest.raises(ModelFileError, match="No such file"):
        Pipeline.load(tmp_path / "missing.qfp")


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_model_pickles_by_name_and_any_other_by_its_data(name):
    model = segmenters.load(name)
    assert len(pickle.dumps(model)) < 100
    assert len(pickle.dumps(Pipeline(name))) < 250
    assert pickle.loads(pickle.dumps(model)) is model
    own = pickle.loads(pickle.dumps(type(model)(model.data)))
    assert own is not model
    assert own.cut_many(TEXTS) == model.cut_many(TEXTS)


def test_bound_methods_and_gaps_pickle():
    model = segmenters.load("crf")
    assert pickle.loads(pickle.dumps(model.cut))(TEXTS[0]) == model.cut(TEXTS[0])
    gaps = pickle.loads(pickle.dumps(model.analyse(TEXTS)))
    assert isinstance(gaps, Gaps)
    assert gaps.scores.tolist() == model.analyse(TEXTS).scores.tolist()


def test_a_copy_learns_apart():
    original = configured()
    before = results(original)
    copy.deepcopy(original).add_words(["去看"])
    assert results(original) == before


def test_a_pipeline_works_in_a_new_process():
    pipeline = configured()
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(pipeline.cut, TEXTS)) == pipeline.cut_many(TEXTS)
