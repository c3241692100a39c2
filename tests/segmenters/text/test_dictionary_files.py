"""Other tools' dictionaries, and our own export."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from segmenters import InputError
from segmenters.text.decoding import decode
from segmenters.text.entries import ENTRY_KINDS, Entry
from segmenters.text.wordlist import read_dictionary, read_word_list, write_dictionary


def sample(name):
    return decode((Path(__file__).with_name("files") / name).read_bytes())


def tags(text, **options):
    return {entry.word: entry.tag for entry in read_dictionary(text, **options).entries}


@pytest.mark.parametrize(
    ("name", "form", "expected"),
    [
        ("hanlp.txt", "HanLP", {"云杉堡": "ns", "一嗨租车": "ntc", "万死": "a"}),
        ("lac.txt", "LAC", {"抖音": "n", "小红书": "nz"}),
        ("sogou.txt", "Sogou", {"云杉堡": None, "小红书": None}),
        ("rime.dict.yaml", "Rime", {"云杉堡": None, "南山": None, "南": None}),
        ("tag-in-chinese.txt", "tag in Chinese", {"云杉堡": "名词", "打卡": "动词"}),
    ],
)
def test_another_tools_file_gives_its_words_and_tags(name, form, expected):
    read = read_dictionary(sample(name), "hint")
    assert read.entries == [Entry(word, "hint", tag) for word, tag in expected.items()]
    assert form in read.form
    assert (read.warnings, read.skipped) == ([], [])
    assert [entry.word for entry in read_word_list(sample(name))] == list(expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("云杉堡\tns\t3\n万死\ta\t1\tv\t2", {"云杉堡": "ns", "万死": "v"}),
        (
            "云杉堡 estate 3\n银杉堡 estate 1\nBlue Harbor nz 2",
            {"云杉堡": "estate", "银杉堡": "estate", "Blue Harbor": "nz"},
        ),
        ("machine learning 5\ndeep learning 3", {"machine learning": None, "deep learning": None}),
        ("华为 Mate 60 5\n小米 Note 3", {"华为 Mate 60": None, "小米 Note": None}),
        (
            "春天/SEASON\n秋天的风\nTCP/IP\n抖音/n\n快手/n",
            {"春天": "SEASON", "秋天的风": None, "TCP/IP": None, "抖音": "n", "快手": "n"},
        ),
        ("云杉堡\tyun shan bao\t0\n南山\tnan shan\t5", {"云杉堡": None, "南山": None}),
        ("yun'shan'bao 云杉堡 0\nnan'shan 南山 5\nnan 南 1", {"云杉堡": None, "南山": None, "南": None}),
        ("云杉堡 yun'shan'bao 1\n南山(nan|shan) 2", {"云杉堡": None, "南山": None}),
        ("name: a\ncolumns:\n  - code\n  - text\n...\n#注\nab\t南山", {"南山": None}),
        (
            "#! version=1\n雲杉 云杉 [yun2 shan1] /spruce/\n南山 南山 [Nan2 shan1] /a place/",
            {"云杉": None, "南山": None},
        ),
        ("云杉堡 5 楼盘\n银杉堡 3 楼盘", {"云杉堡": "楼盘", "银杉堡": "楼盘"}),
        ("云杉堡,地名\n打卡,动词", {"云杉堡": "地名", "打卡": "动词"}),
    ],
)
def test_relatives_of_those_forms_are_read_too(text, expected):
    assert read_dictionary(text).entries == [Entry(word, "word", tag) for word, tag in expected.items()]


def test_a_sure_shape_is_read_even_among_plain_words():
    plain = "".join(f"{chr(0x4E00 + k)}店\n" for k in range(1500))
    read = tags(plain + "一嗨租车 ntc 1\n万死 a 2 v 1\n抖音/nz\n'nan'shan 南山\n打卡 动词\n公里/h")
    assert list(read)[1500:] == ["一嗨租车", "万死", "抖音", "南山", "打卡", "公里/h"]


def test_the_first_lines_do_not_decide_the_form():
    plain = "".join(f"{chr(0x4E00 + k)}店\n" for k in range(1100))
    assert tags(plain + "".join(f"{chr(0x4E00 + k)}厂,3,nt\n" for k in range(1200)))["一厂"] == "nt"
    assert tags(plain + "".join(f"{chr(0x4E00 + k)}厂/FIRM\n" for k in range(1200)))["一厂"] == "FIRM"


@pytest.mark.parametrize(
    "text",
    ["种草\r\n\r\na_1\r\n1000\r\n种草", "云计算 5 n\n种草\n云计算 3\n", "词语\n种草", "种草 0\n打卡 10 v"],
)
def test_the_short_cut_for_tidy_lists_reads_as_the_long_way_does(text):
    assert read_dictionary(text) == read_dictionary("# a comment\n" + text)


def test_a_bad_line_is_refused_or_skipped_and_reported():
    with pytest.raises(InputError, match=r"line 2: the frequency '98s'.*skip_bad_lines"):
        read_dictionary(sample("one-bad-line.txt"))
    read = read_dictionary(sample("one-bad-line.txt"), skip_bad_lines=True)
    assert [entry.word for entry in read.entries] == ["云杉堡", "螺蛳粉"]
    assert [line.line for line in read.skipped] == [2]
    assert [(each.code, "line 2" in each.detail) for each in read.warnings] == [("skipped_lines", True)]
    with pytest.raises(InputError, match="no line of the file can be read"):
        read_dictionary("小红书\t98s", skip_bad_lines=True)


def test_counts_of_zero_split_with_a_warning_unless_counts_are_ignored():
    read = read_dictionary(sample("counts-of-zero.txt"))
    assert [entry.kind for entry in read.entries] == ["split", "split", "split", "word"]
    (warning,) = read.warnings
    assert "3 entries" in warning.detail
    assert "ignore_counts" in warning.detail
    whole = read_dictionary(sample("counts-of-zero.txt"), ignore_counts=True)
    assert ({entry.kind for entry in whole.entries}, whole.warnings) == ({"word"}, [])


def test_columns_that_were_not_understood_get_a_warning():
    (warning,) = read_dictionary("云杉堡 120\n小红书 98s\nBlue Harbor 3").warnings
    assert warning.code == "spaces_in_words"
    assert "'小红书 98s' on line 2" in warning.detail


def test_a_spreadsheet_may_give_kinds_or_its_own_categories():
    assert read_dictionary("word,kind\n美的,hint\n台中,split\n种草,").entries == [
        Entry("美的", "hint"),
        Entry("台中", "split"),
        Entry("种草", "word"),
    ]
    assert read_dictionary("word,kind\n美的,brand").entries == [Entry("美的", "word")]


awkward = st.sampled_from(" ,;#\"'\\/\t\r\n\0\x1a\xa0\ufeff\u2028`0a词{")
strings = st.text(st.one_of(awkward, st.characters(codec="utf-8")), min_size=2, max_size=8)


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(
    st.lists(
        st.builds(Entry, strings.filter(str.strip), st.sampled_from(ENTRY_KINDS), st.none() | strings),
        unique_by=lambda entry: entry.word,
        max_size=4,
    )
)
def test_an_export_comes_back_whole_with_no_encoding_named(entries):
    read = read_dictionary(decode(write_dictionary(entries).encode()), "hint")
    assert (read.entries, read.warnings) == (entries, [])


def test_qq_pinyins_export_has_bare_readings_and_several_for_a_word():
    lines = ["a 啊 5", "ka'la'o'k 卡拉OK 2", "yun'shan'bao 云杉堡 0", "chong'qing 重庆 3, zhong'qing 1"]
    for chosen in (lines, lines[2:], lines[3:]):
        read = read_dictionary("\r\n".join(chosen))
        assert (read.entries, read.warnings) == ([(line.split()[1], "word", None) for line in chosen], [])
