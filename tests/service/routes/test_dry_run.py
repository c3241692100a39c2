"""What POST /feedback says about a correction, with and without storing it."""

import pytest

from tests.support.corrections import ODD_TEXT, ODD_WORDS, sentences
from tests.support.problems import refusal

CLAUSE = "我们今天下午在图书馆里学习中文，明天继续。"


def cut(client, text, **options):
    return client.post("/segment", json={"text": text, **options}).json["words"]


def test_a_slip_is_stored_with_a_warning_that_points_to_it(client):
    assert client.post("/feedback", json={"words": ["我们", "学习"]}).json["warnings"] == []
    answer = client.post("/feedback", json={"corrections": [{"words": ["你", "好"]}, {"words": [CLAUSE]}]})
    assert answer.status_code == 201
    [warning] = answer.json["warnings"]
    assert (warning["index"], bool(warning["code"]), bool(warning["detail"])) == (1, True, True)
    assert cut(client, CLAUSE) == [CLAUSE]


def test_the_warnings_of_a_large_import_are_cut_short_and_counted(client):
    slips = [{"words": [f"{CLAUSE}{number}"]} for number in range(130)]
    warnings = client.post("/feedback", json={"corrections": slips}).json["warnings"]
    assert (len(warnings), warnings[-1]["code"], warnings[-1]["detail"][:2]) == (101, "more_warnings", "30")


@pytest.mark.parametrize(
    "request_",
    [
        {"json": {"words": [CLAUSE], "dry_run": True}},
        {"json": {"words": [CLAUSE]}, "query_string": {"dry_run": "true"}},
        {"data": f'{{"words": ["{CLAUSE}"]}}', "content_type": "text/plain", "query_string": "dry_run=true"},
    ],
    ids=["body", "query", "file"],
)
def test_a_dry_run_gives_the_warnings_and_stores_nothing(client, valkey, request_):
    answer = client.post("/feedback", headers={"Idempotency-Key": "k"}, **request_)
    assert (answer.status_code, answer.json["ids"], answer.json["revision"]) == (200, [], 0)
    assert answer.json["preview"]["sentences"] == [
        {"index": 0, "before": cut(client, CLAUSE), "after": [CLAUSE]}
    ]
    assert valkey.client.keys() == []
    assert (
        answer.json["warnings"] == client.post("/feedback", json={"words": [CLAUSE]}).json["warnings"] != []
    )


def test_a_dry_run_foretells_which_other_texts_move(client):
    client.post("/feedback", json={"corrections": [{"words": words} for words in sentences(5)]})
    client.post("/dictionary", json={"words": ["他也"]})
    others = [f"他也{ODD_TEXT}", "今天下雨", f"{ODD_TEXT}和发展"]
    before = [cut(client, text) for text in others]
    answer = client.post("/feedback", json={"words": ODD_WORDS, "dry_run": True, "compare": others}).json
    assert (answer["revision"], [cut(client, text) for text in others]) == (2, before)

    client.post("/feedback", json={"words": ODD_WORDS})
    moved = [
        {"text": text, "before": words, "after": cut(client, text)}
        for text, words in zip(others, before, strict=True)
        if words != cut(client, text)
    ]
    preview = answer["preview"]
    assert (preview["others"], preview["moved"], preview["compared"]) == (moved, len(moved), 3)
    assert 0 < len(moved) < 3


def test_without_texts_to_compare_those_of_the_namespace_are_tried(client):
    earlier = f"昨天，{ODD_TEXT}"
    client.post("/feedback", json={"text": earlier, "spans": [[0, 2]]})
    preview = client.post("/feedback", json={"words": ODD_WORDS, "dry_run": True}).json["preview"]
    assert [each["text"] for each in preview["others"]] == [earlier]


def test_texts_to_compare_need_a_dry_run_and_keep_to_the_limits(make_client, valkey):
    client, body = make_client(max_text_length=3), {"words": ["你", "好"], "compare": ["今天下雨"]}
    assert refusal(client.post("/feedback", json=body)) == (422, "invalid_field", "compare")
    assert refusal(client.post("/feedback?dry_run=true", json=body)) == (413, "text_too_long", "compare")
    assert valkey.client.keys() == []


def test_a_full_log_is_a_clear_refusal(make_client):
    client = make_client(max_corrections=1)
    answers = [client.post("/feedback", json={"words": words}) for words in sentences(2)]
    assert refusal(answers[1])[:2] == (413, "limit_exceeded")
    assert "QIEFEN_MAX_CORRECTIONS" in answers[1].json["detail"]


def test_a_file_is_answered_with_its_form_and_bad_lines_may_be_skipped(client):
    file = {"data": "我们/r 好/a\n他们/r 好\n你们/r 好/a\n", "content_type": "text/plain"}
    assert "line 2" in client.post("/feedback", **file).json["detail"]
    answer = client.post("/feedback?skip_bad_lines=true", **file).json
    assert (len(answer["ids"]), answer["skipped"][0]["line"], answer["skipped_total"]) == (2, 2, 1)
    assert answer["form"] and answer["warnings"][0]["code"] == "skipped_lines"
