import pytest

from segmenters import InputError
from segmenters.text.wordlist import dictionary_entries, read_word_list

ENTRIES = [("云计算", 1200, "n"), ("Blue Harbor", 3, "nz"), ("台中", 0, "ns")]
FORMS = {
    "jieba": "云计算 1200 n\nBlue Harbor 3 nz\n台中 0 ns",
    "untidy jieba": "# 品牌\r\n云计算\u3000１２００  n \r\n\r\nBlue\xa0Harbor 3 nz\r\n台中\t0\tns\r\n",
    "HanLP": "云计算 n 1200\nBlue Harbor nz 3\n台中 ns 0",
    "tabs": "云计算\t1200\tn\nBlue Harbor\t3\tnz\n台中\t0\tns",
    "CSV": '云计算,"1,200",n\n"Blue Harbor", 3 ,nz\n台中,0,ns\n,,\n',
    "CSV with a total": "word,freq,tag\n云计算,1.2E+03,n\nBlue Harbor,3.0,nz\n台中,0,ns\nTotal,1203,",
    "semicolons": "sep=;\n云计算;1.200;n\nBlue Harbor;3;nz\n台中;0;ns",
    "title and other columns": "术语表,,,,\n,,,,\n序号,词性,词语,备注,词频\n"
    "1,n,云计算,新,1200\n2,nz,Blue Harbor,,3\n3,ns,台中,,0",
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_entries(form):
    assert read_word_list(FORMS[form]) == ENTRIES


@pytest.mark.parametrize(
    ("line", "entry"),
    [
        ("凱特琳 nz", ("凱特琳", None, "nz")),
        ("创新办 3", ("创新办", 3, None)),
        ("创新办,3", ("创新办", 3, None)),
        ("创新办，3，n", ("创新办", 3, "n")),
        ("easy_install 3 eng", ("easy_install", 3, "eng")),
        ("Edu Trust认证 2000", ("Edu Trust认证", 2000, None)),
        ("iPhone 15", ("iPhone", 15, None)),
        ('"iPhone 15"', ("iPhone 15", None, None)),
        *(
            (word, (word, None, None))
            for word in (
                "machine learning",
                "iPhone 15 Pro",
                "Python 3.5",
                "卡拉 OK",
                "1,000",
                "#话题#",
                "[/偷笑]",
            )
        ),
        ("有志者，事竟成", ("有志者，事竟成", None, None)),
    ],
)
def test_a_line_among_plain_words_is_read_by_its_own_shape(line, entry):
    assert read_word_list(f"小红书\n{line}\n种草\n") == [("小红书", None, None), entry, ("种草", None, None)]


def test_a_single_column_loses_its_heading_only_at_the_top():
    assert [entry.word for entry in read_word_list("词语\n种草\nword\n")] == ["种草", "word"]
    assert read_word_list("词语 5 n\n种草 3 v")[0] == ("词语", 5, "n")
    assert read_word_list("词语,5\n种草,3")[0] == ("词语", 5, None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("种草\n\n云计算 -3", "line 3: the frequency '-3'"),
        ("云计算 2.5 n", "line 1: the frequency '2.5'"),
        ("word,frequency\n云计算,很多", "line 2: the frequency '很多'"),
        ("word,frequency\n,3", "line 2: the word's cell is empty"),
        ("名字,词频,词性\n云计算,3,n", "line 1: the header names no column of words"),
        ("术语表,\n,\n云计算,3", "line 1 may be a title"),
        ("苹果,香蕉,梨", "line 1: '香蕉' is neither the frequency nor the tag"),
        ('种草,1\n"云\n计算",2', "line 2: a quoted cell must end"),
        ("云计算 5 n 种草 3 v 吧", "line 1: there is more after"),
        ("\x1b[32m云计算", "line 1: .* control character"),
        ('{"words": ["种草"]}', "line 1 is JSON"),
        ("种草\n好 0", "line 2: .* cannot be split"),
        ("长" * 101, "line 1: .* longer than"),
    ],
)
def test_a_line_in_doubt_is_refused_by_its_number(text, message):
    with pytest.raises(InputError, match=message):
        list(dictionary_entries(text))


def test_only_frequency_zero_forces_a_split():
    assert dict(dictionary_entries("种草\n云计算 1\n台中 0")) == {"种草": True, "云计算": True, "台中": False}
