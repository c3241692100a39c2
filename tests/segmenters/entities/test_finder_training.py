import pickle

import pytest

from qiefen import InputError, ModelFileError, Pipeline, QiefenWarning
from segmenters import entities, tagging

TEAMS = ("火箭", "太阳", "公牛", "湖人", "勇士", "雷霆")
FRAMES = ("昨晚{}客场取胜", "{}签下了一名后卫", "他被交易到{}", "教练对{}的防守很满意")
NEWS = "王晓岚在杭州加入了中国人民银行。"


def examples(frames):
    return [
        (frame.format(team), [(frame.index("{"), frame.index("{") + 2, "ORG")])
        for frame in frames
        for team in TEAMS
    ]


@pytest.fixture(scope="module")
def trained():
    return entities.train(iter(examples(FRAMES)), Pipeline("general"))


def test_it_learns_a_fields_names_and_keeps_what_it_knew(trained):
    before, after = Pipeline("general"), Pipeline("general", finder=trained)
    held_out = examples(["今天{}主场输了"])
    assert entities.evaluate(before, held_out).recall < entities.evaluate(after, held_out).recall == 100
    assert after.entities(NEWS) == before.entities(NEWS) != []
    assert trained.card["training"]["names"] == len(TEAMS) * len(FRAMES)


def test_it_goes_with_its_pipeline_into_files_and_pickles(trained, tmp_path):
    trained.save(tmp_path / "teams.qfm")
    pipeline, text = Pipeline(finder=tmp_path / "teams.qfm"), FRAMES[0].format(TEAMS[0])
    for copy in (pipeline, Pipeline.from_bytes(pipeline.to_bytes()), pickle.loads(pickle.dumps(pipeline))):
        assert copy.entities(text) == [("火箭", "organisation", 2, 4)]


def test_the_scores_need_the_edges_and_the_kind():
    scores = entities.evaluate(
        Pipeline(), [(NEWS, [(0, 3, "person"), (4, 6, "person"), (9, 13, "nt"), (6, 8, "ns")])]
    )
    assert (scores.precision, scores.recall, scores.f1) == pytest.approx((100 / 3, 25, 200 / 7))
    assert (scores.by_kind["person"].precision, scores.by_kind["person"].recall) == (100, 50)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ([], "no text has a labelled"),
        ([("杭州", [])], "no text has a labelled"),
        (["杭州很美"], r"example 1 is not \(text"),
        ([("杭州", [(0, 2, "place")]), ("杭州", [("杭州", "place", 0, 2)])], r"example 2 is not \(text"),
        ([("杭州", [(0, 3, "place")])], "no span of a text of 2"),
        ([("杭州", [(0, 2, "film")])], "not 'film'"),
        ([("杭州大学", [(0, 2, "place"), (0, 4, "ORG")])], "overlap"),
    ],
)
def test_bad_examples_are_refused_with_the_cause(given, message):
    with pytest.raises(InputError, match=message):
        entities.train(given, Pipeline())


def test_ends_that_are_one_short_give_a_warning():
    with pytest.warns(QiefenWarning, match="1 of 1 names start or end inside a word"):
        entities.train([(NEWS, [(4, 5, "place")])], Pipeline(), entities.Options(epochs=1))


def test_another_kind_of_file_is_refused():
    with pytest.raises(ModelFileError, match=r"tagger\.qfm: it holds a 'tagger', not a finder"):
        Pipeline(finder=tagging.tagger.SHIPPED_PATH)
