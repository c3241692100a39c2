"""Programs written for jieba, beside the installed jieba."""

import inspect
import io
import pickle
import subprocess
import sys
import types
from pathlib import Path

import jieba as real
import jieba.analyse
import jieba.posseg
import joblib
import pytest
from sklearn.feature_extraction.text import TfidfVectorizer
from whoosh import fields, qparser
from whoosh.filedb.filestore import RamStorage

import segmenters
from qiefen import InputError
from qiefen import jieba as ours

TEXT = "我来到北京清华大学"
ESSAY = "线程是程序执行的最小单位。一个进程可以有多个线程，线程之间共享进程的内存。"
DOCUMENTED = """
    cut lcut cut_for_search lcut_for_search tokenize load_userdict add_word del_word suggest_freq get_FREQ
    initialize set_dictionary setLogLevel enable_parallel disable_parallel enable_paddle Tokenizer
    posseg.cut posseg.lcut posseg.pair posseg.POSTokenizer posseg.dt.cut
    analyse.extract_tags analyse.textrank analyse.set_stop_words analyse.set_idf_path
    analyse.TFIDF analyse.TextRank
"""


@pytest.fixture
def tokenizer():
    return ours.Tokenizer()


def parameters(module, path):
    for name in path.split("."):
        module = getattr(module, name)
    return [(each.name, each.kind, each.default) for each in inspect.signature(module).parameters.values()]


@pytest.mark.parametrize("path", DOCUMENTED.split())
def test_a_function_has_jiebas_signature(path):
    # jieba's lcut functions hand all their arguments on.
    theirs = path.replace("lcut", "cut") if path.startswith("lcut") else path
    assert parameters(ours, path) == parameters(real, theirs)


def test_results_have_jiebas_types_and_order():
    for made in (ours.cut(TEXT), ours.cut_for_search(TEXT), ours.tokenize(TEXT), ours.posseg.cut(TEXT)):
        assert isinstance(made, types.GeneratorType)
    text = "中华人民共和国  成立\r\n\n"
    ours_own = ours.Tokenizer()
    ours_own.add_word("中华人民共和国")
    assert ours_own.lcut(text) == ["中华人民共和国", " ", " ", "成立", "\r\n", "\n"]
    found = list(ours_own.tokenize(text, mode="search"))
    assert [word for word, _, _ in found] == ours_own.lcut_for_search(text)
    assert all(text[start:end] == word for word, start, end in found)
    assert found.index(("人民", 2, 4)) < found.index(("共和国", 4, 7)) < found.index(("中华人民共和国", 0, 7))


def test_it_starts_from_general_unless_the_environment_says_otherwise(monkeypatch):
    assert ours.Tokenizer().pipeline.model is segmenters.load("general")
    monkeypatch.setenv("QIEFEN_MODEL", "crf")
    assert ours.Tokenizer().pipeline.model is segmenters.load("crf")


def test_the_full_mode_gives_every_known_word(tokenizer):
    once = tokenizer.lcut(f"{TEXT}，ok ", cut_all=True)
    assert once[:4] + once[-4:] == ["我", "来到", "北京", "清华", "大学", "，", "ok", " "]
    assert "清华大学" in once
    assert tokenizer.lcut(f"{TEXT}，ok " * 30, True) == once * 30
    assert {"研究", "研究生", "生命"} <= set(tokenizer.lcut("研究生命", cut_all=True))
    assert tokenizer.lcut("", cut_all=True) == []


@pytest.mark.parametrize("encoding", ["utf-8", "gbk"])
def test_bytes_are_decoded(tokenizer, encoding):
    assert tokenizer.lcut(TEXT.encode(encoding)) == tokenizer.lcut(TEXT)
    with pytest.raises(InputError, match="not float"):
        tokenizer.lcut(float("nan"))


@pytest.mark.parametrize("form", [str, lambda path: path, lambda path: io.BytesIO(path.read_bytes())])
def test_a_user_dictionary_gives_hints_with_their_tags(tokenizer, tmp_path, form):
    (tmp_path / "words.txt").write_text("\ufeff云杉堡 3 Brand\n美的\nEdu Trust认证 2000\n", "utf-8")
    tokenizer.load_userdict(form(tmp_path / "words.txt"))
    assert "Edu Trust认证" in tokenizer.lcut("通过Edu Trust认证了")
    assert "完美" in tokenizer.lcut("这是最完美的一天")
    assert ours.posseg.pair("云杉堡", "Brand") in ours.posseg.POSTokenizer(tokenizer).lcut("去云杉堡玩")
    assert tokenizer.get_FREQ("云杉堡") and ours.get_FREQ("云杉堡") is None


def test_words_can_be_added_deleted_and_tuned(tokenizer):
    tokenizer.add_word("")
    tokenizer.del_word("的")
    tokenizer.del_word("北京")
    assert "北京" not in tokenizer.lcut("我在北京")
    assert tokenizer.suggest_freq("北京", True) > 0
    assert "北京" in tokenizer.lcut("我在北京")
    tokenizer.add_word("今天天气")
    assert tokenizer.lcut("今天天气不错") == ["今天天气", "不错"]
    assert tokenizer.suggest_freq(("今天", "天气"), tune=True) == 0
    assert tokenizer.lcut("今天天气不错") == ["今天", "天气", "不错"]


def test_a_main_dictionary_starts_again(tokenizer, tmp_path):
    (tmp_path / "dict.txt").write_text("天气不错 5 l\n", "utf-8")
    tokenizer.add_word("今天天气")
    tokenizer.set_dictionary(tmp_path / "dict.txt")
    assert tokenizer.lcut("今天天气不错") == ["今天", "天气不错"]
    assert ours.Tokenizer(tmp_path / "dict.txt").lcut("今天天气不错") == ["今天", "天气不错"]
    with pytest.raises(FileNotFoundError):
        tokenizer.set_dictionary(tmp_path / "missing.txt")


def test_tags_are_spelled_as_jieba_spells_them():
    found = ours.posseg.lcut("我的iPhone在北京。")
    assert " ".join(map(str, found)) == "我/r 的/uj iPhone/eng 在/p 北京/ns 。/x"
    word, flag = found[0]
    assert (word, flag, repr(found[0])) == (found[0].word, found[0].flag, "pair('我', 'r')")


def test_keywords_follow_jiebas_options(tmp_path):
    assert ours.analyse.extract_tags(ESSAY, topK=2) == ["线程", "进程"]
    assert len(ours.analyse.extract_tags(ESSAY, topK=None)) > 5
    ((best, weight),) = ours.analyse.textrank(ESSAY, 1, withWeight=True, withFlag=True)
    assert (best.word in ("线程", "进程"), best.flag, weight) == (True, "n", 1.0)
    assert "线程" not in ours.analyse.extract_tags(ESSAY, allowPOS=("v",))
    (tmp_path / "stop.txt").write_text("线程\n", "utf-8")
    (tmp_path / "idf.txt").write_text("内存 90\n进程 1\n程序 1\n", "utf-8")
    own = ours.analyse.TFIDF(tmp_path / "idf.txt")
    own.set_stop_words(str(tmp_path / "stop.txt"))
    weights = dict(own.extract_tags(ESSAY, None, True))
    assert "线程" not in weights
    assert weights["内存"] == pytest.approx(45 * weights["进程"])


def test_a_vectorizer_takes_its_words_to_another_process(tokenizer, tmp_path):
    tokenizer.add_word("云杉堡二期")
    vectorizer = TfidfVectorizer(tokenizer=tokenizer.lcut, token_pattern=None).fit(["云杉堡二期开盘", TEXT])
    joblib.dump(vectorizer, tmp_path / "vectorizer.joblib")
    assert (tmp_path / "vectorizer.joblib").stat().st_size < 5000
    program = (
        "import joblib, sys\n"
        "vectorizer = joblib.load(sys.argv[1])\n"
        "(found,) = vectorizer.inverse_transform(vectorizer.transform(['去云杉堡二期']))\n"
        "assert found.tolist() == ['云杉堡二期']\n"
        "assert 'jieba' not in sys.modules\n"
    )
    subprocess.run([sys.executable, "-c", program, tmp_path / "vectorizer.joblib"], check=True)


def test_it_cuts_coarsely_and_gives_the_parts_for_search(tokenizer):
    text = "毕业于中国科学院计算所，  送餐"
    assert {"中国科学院", "送餐"} <= set(tokenizer.lcut(text))
    assert ours.posseg.pair("中国科学院", "nt") in ours.posseg.lcut(text)
    found = list(tokenizer.tokenize(text, "search"))
    assert [word for word, _, _ in found] == tokenizer.lcut_for_search(text)
    assert all(text[start:end] == word for word, start, end in found) and len(set(found)) == len(found)
    assert {"中国科学院", "科学院", "科学", "送餐"} <= set(tokenizer.lcut_for_search(text))
    tokenizer.mode = "default"
    assert set(tokenizer.tokenize(text, "search")) < set(found)


def test_what_an_earlier_release_pickled_keeps_its_mode():
    cut, analyzer = pickle.loads(Path(__file__).with_name("released.pickle").read_bytes())
    assert cut("云杉堡的中国人民银行") == ["云杉堡", "的", "中国", "人民", "银行"]
    assert "中国人民银行" not in [token.text for token in analyzer("中国人民银行")]
    assert pickle.loads(pickle.dumps(cut))("中国人民银行") == ["中国", "人民", "银行"]
    assert pickle.loads(pickle.dumps(ours.Tokenizer())).lcut("中国人民银行") == ["中国人民银行"]
    assert "中国人民银行" in [token.text for token in ours.analyse.ChineseAnalyzer()("中国人民银行")]


def test_whoosh_finds_a_word_inside_a_longer_one():
    schema = fields.Schema(body=fields.TEXT(stored=True, analyzer=ours.analyse.ChineseAnalyzer()))
    index = RamStorage().create_index(schema)
    with index.writer() as writer:
        writer.add_document(body="我们去图书馆，walked")
        writer.add_document(body="今天下雨")
    with index.searcher() as searcher:
        for query in ("图书", "Walk"):
            hits = searcher.search(qparser.QueryParser("body", schema).parse(query))
            assert [hit["body"] for hit in hits] == ["我们去图书馆，walked"]
