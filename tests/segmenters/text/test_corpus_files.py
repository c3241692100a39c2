"""Other tools' corpora, and files that only look like corpora."""

from pathlib import Path

import pytest

from segmenters import InputError
from segmenters.text.corpus import read_corpus, read_corpus_file
from service import correction_files

WORDS = [["今天", "天气", "很", "好"], ["我们", "去", "公园"]]


def sample(name):
    return (Path(__file__).with_name("files") / name).read_text("utf-8")


def words(text):
    return [sentence.words for sentence in read_corpus(text)]


@pytest.mark.parametrize(
    ("name", "form", "expected", "first_tags"),
    [
        ("corpus-thulac.txt", "word_POS", WORDS, ["t", "n", "d", "a"]),
        (
            "corpus-ckip.txt",
            "word(POS)",
            [["今天", "天氣", "很", "好"], ["我們", "去", "公園"]],
            ["Nd", "Na", "Dfa", "VH"],
        ),
        ("corpus-word-a-line.txt", "a word a line", WORDS, ["NT", "NN", "AD", "VA"]),
        ("corpus-bmes.txt", "BMES", [["今天", "很", "好"], ["去", "博物馆"]], None),
    ],
)
def test_another_tools_corpus_gives_its_sentences_and_tags(name, form, expected, first_tags):
    read = read_corpus_file(sample(name))
    assert [sentence.words for sentence in read.sentences] == expected
    assert (read.sentences[0].tags, read.warnings) == (first_tags, [])
    assert form in read.form
    assert [list(each.words) for each in correction_files.from_file(sample(name))] == expected


@pytest.mark.parametrize(
    "text",
    [
        "今天\n天气\n很\n好\n\n我们\n去\n公园\n",
        "1\t今天\tNT\n2\t天气\tNN\n3\t很\tAD\n4\t好\tVA\n\n1\t我们\tPN\n2\t去\tVV\n3\t公园\tNN",
        'word,pos\n今天,NT\n"天气","NN"\n很,AD\n好,VA\n,\n我们,PN\n去,VV\n公园,NN',
        "NT\t今天\nNN\t天气\nAD\t很\nVA\t好\n\nPN\t我们\nVV\t去\nNN\t公园",
        "今/B 天/E 天/B 气/E 很/S 好/S\n我/b 们/e 去/s 公/b 园/e",
        "今 B\n天 I\n天 B\n气 I\n很 B\n好 B\n\n我 B\n们 I\n去 B\n公 B\n园 I",
        "今 B-NT\n天 E-NT\n天 B-NN\n气 E-NN\n很 S-AD\n好 S-VA\n\n我 B-PN\n们 E-PN\n去 S-VV\n公 B-NN\n园 E-NN",
        "今天_t  _w 天气_n 很_d 好_a\n我们_r 去_v 公园_n",
    ],
)
def test_relatives_of_those_forms_are_read_too(text):
    assert words(text) == WORDS


def test_without_blank_lines_a_full_stop_ends_a_sentence():
    assert words("很\tAD\n好\tVA\n。\tPU\n去\tVV\n公园\tNN") == [["很", "好", "。"], ["去", "公园"]]


def test_records_keep_their_tags():
    assert read_corpus('{"words": ["很", " ", "好"], "tags": ["d", "w", "a"]}') == [
        (["很", "好"], ["d", "a"])
    ]


@pytest.mark.parametrize(
    "text",
    ["维生素 C\n维生素 E", "卡拉 OK", "血型 O\n他 是 O 型 血", "user_name 和 user_id 不同", "他 得 了 B"],
)
def test_plain_sentences_with_latin_letters_stay_plain(text):
    assert words(text) == [line.split() for line in text.split("\n")]


def test_a_list_of_terms_is_not_joined_into_a_sentence():
    read = read_corpus_file("云杉堡\n小红书\n\n螺蛳粉\n显眼包")
    assert [len(sentence.words) for sentence in read.sentences] == [1, 1, 1, 1]
    assert [warning.code for warning in read.warnings] == ["one_word_a_line"]


@pytest.mark.parametrize("text", ["云杉堡 3 ns\n小红书 5 nz", "云杉堡 ns\n小红书 nz", sample("hanlp.txt")])
def test_a_dictionary_is_not_taken_for_a_corpus(text):
    with pytest.raises(InputError, match="like a dictionary"):
        read_corpus(text)


@pytest.mark.parametrize("skip", [False, True])
@pytest.mark.parametrize("read", [read_corpus_file, correction_files.read_file])
@pytest.mark.parametrize(
    "text",
    [
        sample("corpus-entities.txt"),
        "她 O\n来 O\n了 O\n\n" * 600 + "王 B-PER\n芳 I-PER",
        "王芳 NR B-PER\n在 P O\n北京 NR B-LOC",
        "王/B-PER 芳/I-PER 在/O 北/B-LOC 京/I-LOC",
        "王芳/nr 昨天到了/o 北京/ns 。/o",
        "王 芳 来 了\tB-PER I-PER O O",
        "北 B\n京 I\n很 O\n大 O",
        "{{person_name:王芳}}来了",
        '{"text": "王芳来了", "label": {"name": {"王芳": [[0, 1]]}}}',
        '{"words": ["王", "芳", "来"], "tags": ["B-PER", "I-PER", "O"]}',
    ],
    ids=range(10),
)
def test_an_entity_corpus_is_refused_at_every_door(text, read, skip):
    with pytest.raises(InputError, match="marks entities, not words"):
        read(text, skip)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("很_d 好_a\n明天_t 下雨", 2),
        ("很 S\n好 S\n\n博 B\n物 M\n馆 B", 6),
        ("很\tAD\n好\tVA\n\n去\tVV\n公园\n了\tAS", 5),
        ('{"words": ["很", "好"]}\n{"text": "好", "spans": [[0, 2]]}', 2),
    ],
)
def test_a_bad_line_takes_its_sentence_with_it_when_skipped(text, line):
    with pytest.raises(InputError, match=rf"line {line}\b.*skip_bad_lines"):
        read_corpus_file(text)
    read = read_corpus_file(text, skip_bad_lines=True)
    assert [sentence.words for sentence in read.sentences] == [["很", "好"]]
    posted = correction_files.read_file(text, skip_bad_lines=True)
    assert [each.text for each in posted.corrections] == ["很好"]
    for each in (read, posted):
        assert [skipped.line for skipped in each.skipped] == [line]
        assert [warning.code for warning in each.warnings] == ["skipped_lines"]
