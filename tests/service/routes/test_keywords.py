import pytest

from segmenters.errors import InputError
from segmenters.pipeline import Pipeline
from service.schemas.keywords import BatchKeywords, TextKeywords
from tests.support.problems import refusal

TEXT = "新能源汽车的销量继续增长。记者在北京和上海了解到，动力电池的成本正在下降，汽车的价格也随之下降。"


def keywords(client, text=TEXT, **options):
    response = client.post("/keywords", json={"text": text, **options})
    TextKeywords.model_validate_json(response.data, strict=True)
    return [(each["word"], each["weight"]) for each in response.json["keywords"]]


@pytest.mark.parametrize(
    "options", [{}, {"top": 2}, {"method": "textrank"}, {"tags": ["ns"]}, {"stopwords": ["汽车", "电池"]}]
)
def test_the_keywords_are_those_of_the_library(client, options):
    assert keywords(client, **options) == Pipeline().keywords(TEXT, **options) != []


def test_a_batch_and_a_file_give_what_one_text_does(client):
    alone = client.post("/keywords", json={"text": TEXT, "tags": ["n", "ns"]}).json
    batch = client.post("/keywords", json={"texts": [TEXT, ""], "tags": ["n", "ns"]})
    BatchKeywords.model_validate_json(batch.data, strict=True)
    assert batch.json["results"] == [{"keywords": alone["keywords"]}, {"keywords": []}]
    wrapped = TEXT.replace("动力电池", "动力电\n池").encode("gb18030")
    assert (
        client.post("/keywords?tags=n,ns&unwrap=true", data=wrapped, content_type="text/plain").json == alone
    )


def test_the_namespaces_words_and_their_own_tags_apply(client):
    client.post("/dictionary", json={"words": [{"word": "继续增长", "tag": "trend"}]})
    assert [word for word, _ in keywords(client, tags=["trend"])] == ["继续增长"]


def test_the_operator_may_give_a_table_of_idf(make_client, tmp_path):
    (table := tmp_path / "idf.txt").write_text("销量 90\n汽车 1\n电池 1\n", "utf-8")
    assert (
        keywords(make_client(idf_file=table))
        == Pipeline().keywords(TEXT, idf=table)
        != keywords(make_client())
    )
    with pytest.raises(InputError, match="QIEFEN_IDF_FILE"):
        make_client(idf_file=tmp_path / "absent.txt")


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"top": 0}, "top"),
        ({"top": "5"}, "top"),
        ({"method": "bm25"}, "method"),
        ({"tags": True}, "tags"),
        ({"tags": ["n", "noun"]}, "tags[1]"),
        ({"model": "none"}, "model"),
        ({"topK": 5}, "topK"),
    ],
)
def test_a_bad_option_is_named(client, options, field):
    assert refusal(client.post("/keywords", json={"text": TEXT, **options}))[::2] == (422, field)
