import pytest

from tests.support.corrections import ODD_TEXT, ODD_WORDS
from tests.support.problems import refusal


def cut(client, text, **options):
    return client.post("/segment", json={"text": text, **options}).json["words"]


def entries(client, **query):
    page = client.get("/dictionary", query_string=query).json
    return page["words"], page["split"]


def test_entries_apply_at_once_on_another_worker_and_can_be_removed(make_client):
    writer, reader = make_client(), make_client()
    text = "我们用New York的C++研究生命"
    before = cut(reader, text)
    assert "我们" in before
    body = {"words": ["New York", "的C++"], "split": ["我们"]}
    assert writer.post("/dictionary", json=body).json == {"changed": 3, "total": 3, "revision": 1}
    assert cut(reader, text)[:5] == ["我", "们", "用", "New York", "的C++"]
    assert cut(reader, text, namespace="other") == before
    assert writer.post("/dictionary", json=body).json == {"changed": 0, "total": 3, "revision": 1}
    removed = writer.delete("/dictionary", json={"words": ["New York", "的C++", "我们", "没有的"]})
    assert removed.json == {"changed": 3, "total": 0, "revision": 2}
    assert cut(reader, text) == before


def test_an_exact_corrected_sentence_outranks_the_dictionary(client):
    client.post("/feedback", json={"words": ODD_WORDS})
    client.post("/dictionary", json={"words": ["生命的"]})
    assert cut(client, ODD_TEXT) == ODD_WORDS
    assert "生命的" in cut(client, "探索生命的意义")


@pytest.mark.parametrize(
    ("file", "encoding", "content_type"),
    [
        ("小红书 5 nz\r\n\r\n云计算\r\n今天天气 0\r\n", "utf-8-sig", "text/plain"),
        ("词语,词频\n小红书,5\n云计算,\n今天天气,0\n", "gb18030", "text/csv; charset=gb18030"),
        ("小红书\t5\n云计算\t3\n今天天气\t0\n", "utf-16", "application/x-www-form-urlencoded"),
    ],
)
def test_a_dictionary_file_is_added_and_removed(client, file, encoding, content_type):
    body = {"data": file.encode(encoding), "content_type": content_type}
    assert client.post("/dictionary", **body).json["total"] == 3
    assert entries(client) == (["云计算", "小红书"], ["今天天气"])
    assert client.delete("/dictionary", **body).json["total"] == 0


@pytest.mark.parametrize(
    ("body", "says"),
    [
        ({"json": {}}, "at least one"),
        ({"json": {"words": ["好词", " "]}}, "words[1]"),
        ({"json": {"words": ["长" * 101]}}, "words[0]"),
        ({"json": {"split": ["字"]}}, "one character"),
        ({"json": {"words": ["两边"], "split": ["两边"]}}, "only once"),
        ({"data": "好词\n字 0\n", "content_type": "text/plain"}, "line 2"),
        ({"data": "\n", "content_type": "text/plain"}, "no entries"),
    ],
)
def test_a_bad_entry_is_named_and_nothing_is_stored(client, valkey, body, says):
    answer = client.post("/dictionary", **body)
    assert answer.status_code == 422
    assert says in answer.json["detail"]
    assert valkey.client.keys() == []


def test_the_size_limit_is_a_clear_refusal(make_client):
    answer = make_client(max_dictionary_entries=1).post("/dictionary", json={"words": ["一个", "两个"]})
    assert (answer.status_code, answer.json["code"]) == (413, "limit_exceeded")


def test_entries_are_listed_in_pages_and_by_prefix(client):
    client.post("/dictionary", json={"words": ["ba", "ab", "bb"], "split": ["aa"]})
    first = client.get("/dictionary?limit=3").json
    assert (first["words"], first["split"], first["total"]) == (["ab", "ba"], ["aa"], 4)
    last = client.get("/dictionary", query_string={"limit": 3, "cursor": first["next_cursor"]}).json
    assert (last["words"], last["next_cursor"]) == (["bb"], None)
    assert entries(client, prefix="b") == (["ba", "bb"], [])


def test_a_list_of_500_000_entries_works(make_client):
    words = [f"{chr(0x4E00 + n // 1000)}之{chr(0x6000 + n % 1000)}" for n in range(500_000)]
    answer = make_client().post("/dictionary", data="\n".join(words), content_type="text/plain")
    assert answer.json["total"] == 500_000
    sample = words[::49_999]
    assert cut(make_client(), "，".join(sample))[::2] == sample


def test_a_hint_respects_its_context_and_a_word_that_does_not_is_warned_of(client):
    assert "warnings" not in client.post("/dictionary", json={"hints": ["美的", "云杉堡"]}).json
    assert "完美" in cut(client, "这是最完美的一天")
    assert "云杉堡" in cut(client, "他搬到云杉堡住了")
    [warning] = client.post("/dictionary", json={"words": ["美的"]}).json["warnings"]
    assert (warning["code"], "完美" in warning["detail"]) == ("cuts_common_words", True)
    assert "美的" in cut(client, "这是最完美的一天")
    assert client.delete("/dictionary", json={"hints": ["云杉堡", {"word": "美的"}]}).json["total"] == 0


def test_a_file_is_of_the_kind_that_the_query_gives(client):
    file = {"data": "一嗨租车 ntc 1\n云杉堡 ns 2\n", "content_type": "text/plain"}
    answer = client.post("/dictionary?kind=hints", **file).json
    assert ("HanLP" in answer["form"], answer["skipped"]) == (True, [])
    page = client.get("/dictionary").json
    assert (page["hints"], page["tags"]) == (["一嗨租车", "云杉堡"], {"一嗨租车": "ntc", "云杉堡": "ns"})
    assert refusal(client.post("/dictionary?kind=hint", **file)) == (422, "invalid_field", "kind")
    assert refusal(client.post("/dictionary?kind=hints", json={"words": ["美的"]}))[2] == "kind"


def test_bad_lines_and_counts_of_zero_are_reported_and_can_be_overruled(client):
    file = {"data": "云杉堡 3\n字 0\n长颈鹿 0\n", "content_type": "text/plain"}
    answer = client.post("/dictionary?skip_bad_lines=true", **file).json
    assert ([line["line"] for line in answer["skipped"]], answer["skipped_total"]) == ([2], 1)
    assert {"skipped_lines", "counts_of_zero"} <= {warning["code"] for warning in answer["warnings"]}
    assert entries(client) == (["云杉堡"], ["长颈鹿"])
    client.post("/dictionary?ignore_counts=true", **file)
    assert entries(client) == (["云杉堡", "字", "长颈鹿"], [])


def test_an_export_is_read_back_whole(client):
    body = {
        "hints": [{"word": "云杉堡", "tag": "ns"}, "甲 3 n", "# 乙"],
        "words": ["两\n行", {"word": ' a,"b"\t', "tag": "名 词"}, "\u2028丙"],
        "split": ["今天天气"],
    }
    client.post("/dictionary", json=body)
    export = client.get("/dictionary/export")
    client.post("/dictionary?namespace=copy", data=export.data, content_type=export.content_type)
    original = client.get("/dictionary").json
    assert client.get("/dictionary?namespace=copy").json == original
    assert (original["total"], len(original["tags"])) == (7, 2)


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"hints": "美的"}, "hints"),
        ({"hints": ["美的", 5]}, "hints[1]"),
        ({"hints": [{"word": "美的", "tag": ""}]}, "hints[0].tag"),
        ({"words": [{"word": "美的", "pos": "n"}]}, "words[0].pos"),
        ({"hints": ["美的"], "words": ["美的"]}, "words[0]"),
    ],
)
def test_a_bad_hint_or_tag_is_named(client, body, field):
    assert refusal(client.post("/dictionary", json=body))[::2] == (422, field)


def test_search_mode_gives_listed_words_inside_longer_ones_and_no_string_to_split(client):
    client.post("/dictionary", json={"words": ["云杉堡", "云杉堡二期", "中华人民共和国"], "split": ["共和"]})
    words = cut(client, "中华人民共和国的云杉堡二期", mode="search")
    assert ({"云杉堡", "云杉堡二期", "共和国"} <= set(words), "共和" in words) == (True, False)
