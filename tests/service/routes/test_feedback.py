import pytest

from segmenters.text.corpus import read_corpus
from tests.support.corrections import ODD_TEXT, ODD_WORDS, PROBES, expected, sentences, texts


def cut(client, texts, **options):
    return [
        result["words"]
        for result in client.post("/segment", json={"texts": texts, **options}).json["results"]
    ]


def batch(sentences):
    return {"corrections": [{"words": words} for words in sentences]}


def listed(client, **query):
    return client.get("/feedback", query_string=query).json


def test_a_corrected_sentence_comes_back_over_every_model_in_its_namespace_only(client):
    answer = client.post("/feedback", json={"words": ODD_WORDS, "namespace": "mine"})
    assert (answer.status_code, answer.json["revision"], len(answer.json["ids"])) == (201, 1, 1)
    for model in ("crf", "md"):
        assert cut(client, [ODD_TEXT], namespace="mine", model=model) == [ODD_WORDS]
    assert cut(client, [ODD_TEXT]) == expected([], [ODD_TEXT])


@pytest.mark.parametrize(("unit", "span"), [("codepoint", [2, 5]), ("utf16", [3, 6]), ("utf8", [7, 16])])
def test_spans_judge_a_part_of_a_text_in_any_unit(client, unit, span):
    text = "𠮷研究生命的起源"
    assert client.post("/feedback", json={"text": text, "spans": [span], "offsets": unit}).status_code == 201
    assert "究生命" in cut(client, [text])[0]
    [stored] = listed(client)["corrections"]
    assert (stored["text"], stored["spans"], stored["words"]) == (text, [[2, 5]], None)


def test_any_text_is_stored_as_it_was_given(client):
    words = ["\x00", "{tag}", " ", "']]--", "\r\n", "👨‍👩‍👧", "\u2028", "繁體"]
    client.post("/feedback", json={"words": words}, headers={"Idempotency-Key": '"]]{}'})
    assert listed(client)["corrections"][0]["words"] == words
    assert cut(client, ["".join(words)]) == [words]
    client.post(
        "/feedback?namespace=copy", data=client.get("/feedback/export").data, content_type="text/plain"
    )
    assert listed(client, namespace="copy")["corrections"][0]["words"] == words


@pytest.mark.parametrize(
    ("body", "status", "says"),
    [
        ("{", 400, "JSON"),
        ("{}", 422, "give one of"),
        ('{"words": "我们"}', 422, "words"),
        ('{"words": []}', 422, "words"),
        ('{"words": ["我", ""]}', 422, "words[1]"),
        ('{"words": ["我", 1]}', 422, "words[1]"),
        ('{"words": ["\\ud800"]}', 400, "surrogate"),
        ('{"words": ["e", "\\u0301"]}', 422, "grapheme"),
        ('{"words": ["我"], "word": 1}', 422, "unknown field 'word'"),
        ('{"words": ["我"], "model": "nope"}', 422, "nope"),
        ('{"words": ["我"], "namespace": "a b"}', 422, "namespace"),
        ('{"words": ["我"], "text": "我"}', 422, "give one of"),
        ('{"text": "我们"}', 422, "spans"),
        ('{"text": "我们", "spans": [[0, 3]]}', 422, "[0, 3]"),
        ('{"text": "我们", "spans": [[0, 2], [1, 2]]}', 422, "overlaps"),
        ('{"text": "我们", "spans": [[0, "1"]]}', 422, "spans[0][1]"),
        ('{"text": "我们", "spans": [[0, 1]], "offsets": "utf8"}', 422, "inside a character"),
        ('{"corrections": [{"words": ["好"]}, {"text": "我", "spans": [[1, 1]]}]}', 422, "corrections[1]"),
        ('{"corrections": [{"words": ["好"]}, {}]}', 422, "corrections[1]"),
        pytest.param('{"words": ["%s"]}' % ("长" * 100_001), 413, "100,000 characters", id="too long"),
    ],
)
def test_a_bad_request_says_what_is_wrong_and_stores_nothing(client, valkey, body, status, says):
    answer = client.post("/feedback", data=body, content_type="application/json")
    assert answer.status_code == status
    assert says in answer.json["detail"]
    assert valkey.client.keys() == []


def test_a_retry_with_the_same_key_counts_once(client):
    def send(words, namespace="default"):
        body = {"words": words, "namespace": namespace}
        return client.post("/feedback", json=body, headers={"Idempotency-Key": "once"})

    first, again = send(ODD_WORDS), send(ODD_WORDS)
    assert (again.status_code, again.json) == (201, first.json)
    assert send(["别的"]).status_code == 409
    assert send(["别的"], "other").status_code == 201
    assert listed(client)["total"] == 1


@pytest.mark.parametrize("order", ["oldest", "newest"])
def test_pages_cover_the_log_even_if_the_entry_at_the_cursor_is_undone(client, order):
    ids = client.post("/feedback", json=batch(sentences(7))).json["ids"]
    pages = [listed(client, limit=3, order=order)]
    client.delete(f"/feedback/{pages[0]['next_cursor']}")
    while cursor := pages[-1]["next_cursor"]:
        pages.append(listed(client, limit=3, order=order, cursor=cursor))
    assert [page["total"] for page in pages] == [7, 6, 6]
    seen = [each["id"] for page in pages for each in page["corrections"]]
    assert seen == (ids if order == "oldest" else ids[::-1])
    assert client.get("/feedback", query_string={"order": order, "cursor": "0-0"}).status_code == 200
    assert client.get("/feedback?cursor=x").status_code == 422


def test_after_an_undo_the_answers_are_those_of_a_namespace_that_never_had_it(client):
    lesson = sentences(30)
    ids = client.post("/feedback", json=batch(lesson)).json["ids"]
    assert client.delete(f"/feedback/{ids[4]}?namespace=other").status_code == 404
    assert client.delete(f"/feedback/{ids[4]}").json == {"revision": 2}
    client.post("/feedback?namespace=never", json=batch(lesson[:4] + lesson[5:]))

    def detail(namespace):
        body = {"texts": texts(lesson) + PROBES, "detail": True, "namespace": namespace}
        return client.post("/segment", json=body).json["results"]

    assert detail("default") == detail("never")
    for gone in (ids[4], "5", "9" * 30 + "-1"):
        assert client.delete(f"/feedback/{gone}").json["code"] == "unknown_correction"


def test_an_export_can_be_imported_and_trained_on(client):
    partial = {"text": "我在小红书种草", "spans": [[2, 5]]}
    lesson = [[ODD_TEXT], *sentences(5), ODD_WORDS]
    client.post("/feedback", json={"corrections": [*batch(lesson)["corrections"], partial]})
    export = client.get("/feedback/export")
    assert client.post("/feedback?namespace=copy", data=export.data).status_code == 201
    assert client.get("/feedback/export?namespace=copy").data == export.data
    assert cut(client, PROBES, namespace="copy") == cut(client, PROBES)
    assert [each.words for each in read_corpus(export.text)] == [*lesson, ["小红书"]]
    corpus = client.get("/feedback/export?format=corpus").text
    assert [each.words for each in read_corpus(corpus)] == [ODD_WORDS, *sentences(5)]


@pytest.mark.parametrize(
    ("file", "encoding"),
    [
        ("我们 喜欢 研究\r\n\r\n生命\u3000的\t起源\r\n", "utf-16"),
        ("我们/r 喜欢/v 研究/v\n生命/n 的/u 起源/n", "gb18030"),
        ('{"words": ["我们", "喜欢", "研究"]}\r\n\r\n{"words": ["生命", "的", "起源"]}', "utf-8-sig"),
    ],
)
def test_a_corpus_file_is_a_batch_of_corrections(client, file, encoding):
    assert client.post("/feedback", data=file.encode(encoding), content_type="text/plain").status_code == 201
    stored = [each["words"] for each in listed(client)["corrections"]]
    assert stored == [["我们", "喜欢", "研究"], ["生命", "的", "起源"]]


@pytest.mark.parametrize(
    ("file", "says"),
    [
        ("\n", "no sentences"),
        ('{"words": ["好"]}\n\n{"words": [1]}', "line 3"),
        ('{"words": ["好"]}\n{"text": "好", "spans": [[0, 2]]}', "line 2"),
        ('{"words": ["好"]}\n{"words": ["好"', "line 2"),
    ],
)
def test_a_bad_file_names_its_line_and_stores_nothing(client, valkey, file, says):
    answer = client.post("/feedback", data=file, content_type="text/plain")
    assert answer.status_code in (400, 422)
    assert says in answer.json["detail"]
    assert valkey.client.keys() == []
