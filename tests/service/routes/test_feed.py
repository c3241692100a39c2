"""The remote dictionary for analysis-ik."""


def test_the_ik_dictionary_has_the_words_of_the_dictionary_and_of_corrections(client):
    corrections = [
        {"words": ["我", "在", "小红", "书上", "用", "iPhone", "种草", "……"]},
        {"text": "我在小红书上用iPhone种草……", "spans": [[2, 5]]},
        {"words": ["今天天气", "很好"]},
    ]
    client.post("/feedback", json={"corrections": corrections})
    client.post("/dictionary", json={"words": ["C++", "两\n行"], "split": ["今天天气"]})
    answer = client.get("/dictionary/ik")
    assert answer.content_type == "text/plain; charset=utf-8"
    assert answer.text == "C++\n小红书\n很好\n种草\n"
    assert client.get("/dictionary/ik?namespace=other").text == ""


def test_the_ik_dictionary_is_sent_again_only_when_it_changed(client):
    client.post("/dictionary", json={"words": ["云计算"]})
    head = client.head("/dictionary/ik")
    assert (head.status_code, head.data) == (200, b"")
    by_tag, by_date = (
        {"If-None-Match": head.headers["ETag"]},
        {"If-Modified-Since": head.headers["Last-Modified"]},
    )

    def statuses():
        conditions = (by_tag, by_date, by_tag | by_date)
        methods = (client.get, client.head)
        return {send("/dictionary/ik", headers=each).status_code for each in conditions for send in methods}

    assert statuses() == {304}
    client.post("/feedback", json={"words": ["种草"]})
    assert statuses() == {200}
    client.delete("/namespaces/default")
    assert statuses() == {200}


def test_a_change_that_leaves_the_list_as_it_was_keeps_the_etag(client):
    client.post("/dictionary", json={"words": ["云计算"]})
    known = client.head("/dictionary/ik").headers
    client.post("/dictionary", json={"split": ["今天天气"]})
    client.post("/feedback", json={"words": ["学", "云计算"]})
    conditions = {"If-None-Match": known["ETag"], "If-Modified-Since": known["Last-Modified"]}
    assert client.head("/dictionary/ik", headers=conditions).status_code == 304


def test_the_feed_is_never_over_the_rate_limit(make_client):
    client = make_client(rate_limit=0.001, rate_burst=1)
    assert client.get("/dictionary/ik").status_code == 200
    assert [client.get("/dictionary").status_code for _ in range(2)] == [200, 429]
    assert client.get("/dictionary/ik").status_code == 200
