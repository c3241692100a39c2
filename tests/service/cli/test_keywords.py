import json

from qiefen import Pipeline
from segmenters.keywords import load_idf
from tests.support.command import qiefen

CARS = "新能源汽车的销量继续增长，动力电池的成本也在下降。"
TRIP = "他从北京去了上海，在上海看了电池工厂。"


def words(*arguments):
    return [line.split("\t")[0] for line in qiefen("keywords", *arguments).stdout.splitlines()]


def test_a_file_is_one_document(write):
    path = write("in", f"{CARS}\r\n{TRIP}".encode("gbk"))
    for method in ("tfidf", "textrank"):
        expected = Pipeline().keywords(f"{CARS}\n{TRIP}\n", 3, method=method)
        assert words("--top", 3, "--method", method, path) == [word for word, _ in expected]


def test_several_files_are_named_and_lines_answer_lines(write):
    cars, trip = write("cars", CARS), write("trip", TRIP)
    assert words("--top", 1, cars, trip) == ["cars", "trip"]
    record = json.loads(qiefen("keywords", "--format", "jsonl", cars, trip).stdout.splitlines()[1])
    assert (record["file"], record["keywords"][0]["word"]) == ("trip", words(trip)[0])
    output = qiefen("keywords", "--lines", write("both", f"{CARS}\n\n{TRIP}")).stdout
    assert output.splitlines() == ["\t".join(words(cars)), "", "\t".join(words(trip))]


def test_tags_stop_words_and_hints_choose_the_words(write):
    trip = write("trip", TRIP + "还去了云杉堡。")
    assert set(words("--tags", "ns", "--hints", write("terms", "云杉堡 1 nz"), trip)) == {"北京", "上海"}
    assert words("--tags", "nz", "--hints", "terms", trip) == ["云杉堡"]
    assert "上海" not in words("--stopwords", write("stop", "上海"), trip)
    assert "there is no tag 'noun'" in qiefen("keywords", "--tags", "noun", trip).stderr


def test_an_idf_table_is_counted_and_used(write):
    documents = write("documents", "上海很大。\n" * 30 + "北京很大。\n")
    assert "--lines" in qiefen("idf", documents, "--out", "idf").stderr
    qiefen("idf", "--lines", documents, "--out", "idf")
    assert load_idf("idf")["北京"] > load_idf("idf")["上海"] and "。" not in load_idf("idf")
    trip = write("trip", TRIP)
    assert (words("--tags", "ns", trip)[0], words("--tags", "ns", "--idf", "idf", trip)[0]) == (
        "上海",
        "北京",
    )


def test_the_table_has_the_coarse_words_that_keywords_rank(write):
    qiefen("idf", "--lines", write("documents", "中国人民银行降息。\n中国人民银行加息。"), "--out", "idf")
    assert load_idf("idf")["中国人民银行"] == load_idf("idf")["银行"] < load_idf("idf")["降息"]
