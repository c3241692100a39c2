import math
import pickle

import pytest

from segmenters import InputError, keywords
from segmenters.text.characters import fold


def test_counting_saving_and_loading(tmp_path):
    documents = [["电脑", "电脑", " ", "GPU"], ["電腦", "手机"], ["手机", "电脑"]]
    idf = keywords.count_idf(iter(documents))
    assert dict(idf) == {"电脑": math.log(4 / 3), "手机": math.log(4 / 2), "gpu": math.log(4)}
    assert list(keywords.count_idf(documents, least=2)) == ["电脑", "手机"]
    idf.save(tmp_path / "idf.txt")
    assert dict(keywords.load_idf(tmp_path / "idf.txt")) == pytest.approx(dict(idf), rel=1e-5)
    assert pickle.loads(pickle.dumps(idf)) == idf
    ranked = keywords.extract([("电脑", "n"), ("手机", "n")], idf=tmp_path / "idf.txt", phrases=False)
    assert [word for word, _ in ranked] == ["手机", "电脑"]


@pytest.mark.parametrize(
    "content",
    [
        "劳动防护 13.9\nmachine learning 2\n".encode(),
        "\ufeff劳动防护\t13.9\r\n\r\nmachine learning\t2.0\r\n".encode(),
        'word,idf\n"劳动防护",13.9\n,\n"machine learning",2\n'.encode("utf-16"),
        "劳动防护;13,9\nmachine learning;2\n".encode(),
    ],
)
def test_the_ways_a_table_is_written(tmp_path, content):
    (tmp_path / "idf.txt").write_bytes(content)
    assert dict(keywords.load_idf(tmp_path / "idf.txt")) == {"劳动防护": 13.9, "machine learning": 2}


@pytest.mark.parametrize(
    "line", ["手机", "手机 n", "手机 -1", "手机 nan", "手机 1e99", "手机 3 n", "手机,3,5"]
)
def test_a_bad_line_is_named(tmp_path, line):
    (tmp_path / "idf.txt").write_text(f"电脑 1\n{line}\n", "utf-8")
    with pytest.raises(InputError, match="line 2"):
        keywords.load_idf(tmp_path / "idf.txt")


def test_slips_are_named(tmp_path):
    with pytest.raises(InputError, match="cut the texts first"):
        keywords.count_idf(["一篇没有切分的文章"])
    with pytest.raises(InputError, match="no word"):
        keywords.count_idf([])
    with pytest.raises(InputError, match="cannot open"):
        keywords.load_stopwords(tmp_path / "absent.txt")
    with pytest.raises(InputError, match="must be a number"):
        keywords.Idf({"电脑": "high"})


def test_the_shipped_tables():
    stopwords, idf = keywords.stopwords(), keywords.load_idf()
    assert {"的", "了", "我们", "因为", "the"} <= stopwords and len(stopwords) < 400
    assert stopwords.isdisjoint({"不", "没有", "中国", "问题"})
    assert all(fold(word) == word for word in stopwords)
    assert idf["的"] < idf["问题"] < idf["量子"] <= idf.unlisted
