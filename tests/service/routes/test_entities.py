import pytest

from segmenters.pipeline import Pipeline
from service.schemas.entities import BatchEntities, TextEntities
from tests.support.stories import story

TEXT = "😀王晓岚在杭州加入了中国人民银行。"


def rows(result):
    return [(each["text"], each["kind"], each["start"], each["end"]) for each in result["entities"]]


def test_one_text_a_batch_and_a_file_give_the_names_of_the_library(client):
    alone = client.post("/entities", json={"text": TEXT})
    TextEntities.model_validate_json(alone.data, strict=True)
    assert rows(alone.json) == Pipeline().entities(TEXT) != []
    batch = client.post("/entities", json={"texts": [TEXT, ""]})
    BatchEntities.model_validate_json(batch.data, strict=True)
    assert batch.json["results"] == [{"entities": alone.json["entities"]}, {"entities": []}]
    assert client.post("/entities", data=TEXT.encode("gb18030"), content_type="text/plain").json == alone.json


@pytest.mark.parametrize(("unit", "encoding", "size"), [("utf16", "utf-16-le", 2), ("utf8", "utf-8", 1)])
def test_offsets_count_in_the_unit_asked_for_and_point_into_the_wrapped_text(client, unit, encoding, size):
    text = TEXT.replace("杭", "杭\n")
    found = rows(client.post("/entities", json={"text": text, "offsets": unit, "unwrap": True}).json)
    spelled = [
        text.encode(encoding)[start * size : end * size].decode(encoding) for _, _, start, end in found
    ]
    assert spelled == ["王晓岚", "杭\n州", "中国人民银行"]


def test_the_namespace_and_lookup_apply(client):
    client.post("/dictionary", json={"hints": [{"word": "王晓岚", "tag": "nt"}]})
    assert rows(client.post("/entities", json={"text": TEXT}).json)[0] == ("王晓岚", "organisation", 1, 4)
    texts = ["宋江道：“不必。”", *story(("宋江", "蒋平"))]
    answer = client.post("/entities", json={"texts": texts, "lookup": "text", "model": "general"}).json
    assert rows(answer["results"][0]) == [("宋江", "person", 0, 2)]
    assert client.post("/entities", json={"text": TEXT, "lookup": True}).json["code"] == "no_search_engine"


@pytest.mark.parametrize("options", [{}, {"tags": True}, {"detail": True}, {"drop": ["punctuation"]}])
def test_segment_cuts_coarsely(client, options):
    answer = client.post("/segment", json={"text": TEXT, "mode": "coarse", **options}).json
    assert answer["words"] == Pipeline().cut(TEXT, "coarse", options.get("drop", ()))
    assert "中国人民银行" in answer["words"]
