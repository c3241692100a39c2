import segmenters
from segmenters.discovery import discover
from service.schemas.discover import Discovery
from tests.support.problems import refusal

LINES = [
    "鬼厉说道：“我们走吧。”",
    "她看着鬼厉的脸，没有说话。",
    "鬼厉没有回答。",
    "只见鬼厉站在门口，手里拿着噬魂棒。",
    "噬魂棒在鬼厉手中发光。",
    "他把噬魂棒收了起来，对鬼厉点头。",
]


def test_the_words_are_those_that_the_library_finds_and_nothing_is_stored(client, valkey):
    expected = [word._asdict() for word in discover(LINES, segmenters.load())]
    answer = client.post("/discover", json={"texts": LINES})
    Discovery.model_validate_json(answer.data, strict=True)
    assert answer.json["words"] == expected != []
    file = client.post("/discover?top=1", data="\n".join(LINES).encode("gb18030"), content_type="text/plain")
    assert [each["word"] for each in file.json["words"]] == [expected[0]["word"]]
    assert valkey.client.keys() == []


def test_a_word_that_was_accepted_is_not_offered_again(client):
    def offered():
        return [each["word"] for each in client.post("/discover", json={"texts": LINES}).json["words"]]

    first = offered()[0]
    client.post("/dictionary", json={"hints": [first]})
    assert first not in offered()


def test_too_little_text_gives_no_words_and_too_much_is_refused(make_client):
    client = make_client(max_text_length=10)
    assert client.post("/discover", json={"text": ""}).json["words"] == []
    assert refusal(client.post("/discover", json={"texts": LINES})) == (413, "text_too_long", "texts")
    assert refusal(client.post("/discover", json={"text": "好", "top": 0})) == (422, "invalid_field", "top")
