import codecs
import json

import pytest

import segmenters
from tests.support.problems import refusal

CURL_TYPE = "application/x-www-form-urlencoded"
SIMPLIFIED = "我们今天在图书馆里学习中文。\r\n明天继续。"
TRADITIONAL = "我們今天在圖書館裡學習中文。\r\n明天繼續。"


@pytest.mark.parametrize("names_charset", [False, True])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((SIMPLIFIED, encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "gb18030")),
        (TRADITIONAL, "big5"),
    ],
)
def test_plain_text_is_read_in_any_common_encoding(client, text, encoding, names_charset):
    content_type = f"text/plain; charset={encoding.removesuffix('-sig')}" if names_charset else "text/plain"
    response = client.post("/segment", data=text.encode(encoding), content_type=content_type)
    assert response.json["words"] == segmenters.load().cut(text)


@pytest.mark.parametrize(
    ("content_type", "encoding"),
    [
        (CURL_TYPE, "utf-8"),
        (CURL_TYPE, "utf-16"),
        (None, "utf-8"),
        ("application/json", "utf-8-sig"),
        ("Application/JSON; charset=GBK", "gbk"),
    ],
)
def test_json_is_read_however_it_is_labelled_or_saved(client, content_type, encoding):
    data = json.dumps({"text": SIMPLIFIED}, ensure_ascii=False, indent=1).encode(encoding)
    response = client.post("/segment", data=data, content_type=content_type)
    assert response.json["words"] == segmenters.load().cut(SIMPLIFIED)


def test_an_unlabelled_file_is_read_as_a_file(client):
    assert client.post("/dictionary", data="云计算\n区块链\n", content_type=CURL_TYPE).json["total"] == 2
    assert client.post("/dictionary", data="大数据\r元宇宙", content_type=CURL_TYPE).json["total"] == 4
    client.post("/dictionary?namespace=one", json={"hints": ["小红书"]})
    export = client.get("/dictionary/export?namespace=one").data
    assert client.post("/dictionary", data=export, content_type=CURL_TYPE).json["total"] == 5
    lines = '{"words": ["你", "好"]}\n{"words": ["再", "见"]}\n'
    assert len(client.post("/feedback", data=lines, content_type=CURL_TYPE).json["ids"]) == 2


@pytest.mark.parametrize("data", ["words=云计算", "云计算区块链", "'{words: [云计算]}'\n", '{"words": [\n'])
def test_what_curl_mangled_is_not_stored_as_a_word(client, data):
    response = client.post("/dictionary", data=data, content_type=CURL_TYPE)
    assert refusal(response) == (400, "invalid_json", None)
    assert "text/plain" in response.json["detail"]
    assert client.get("/dictionary").json["total"] == 0


@pytest.mark.parametrize(
    ("charset", "named"), [("utf-8", "line 2"), ("klingon", "klingon"), ("rot13", "rot13"), ("zlib", "zlib")]
)
def test_text_that_does_not_fit_its_charset_is_refused(client, charset, named):
    data = codecs.encode("ok\n中文", "gbk")
    response = client.post("/segment", data=data, content_type=f"text/plain; charset={charset}")
    assert refusal(response) == (400, "invalid_encoding", None)
    assert named in response.json["detail"]


def test_forms_and_compressed_bodies_are_refused(client):
    response = client.post("/segment", data={"text": "你好"}, content_type="multipart/form-data")
    assert refusal(response) == (415, "unsupported_media_type", "Content-Type")
    response = client.post("/segment", json={"text": "你好"}, headers={"Content-Encoding": "gzip"})
    assert refusal(response) == (415, "unsupported_media_type", "Content-Encoding")


def test_files_have_a_limit_of_their_own(make_client):
    client = make_client(max_body_bytes=10, max_upload_bytes=20)
    for path, limit in {"/segment": 10, "/dictionary": 20}.items():
        assert client.post(path, data="a" * limit, content_type="text/plain").status_code < 300
        response = client.post(path, data="a" * (limit + 1), content_type="text/plain")
        assert refusal(response) == (413, "body_too_large", None)
        assert f"limit of {limit} bytes" in response.json["detail"]
