from recipes.names import joined_names
from recipes.open_corpus import trusted_sentences
from recipes.open_text import Line
from recipes.voting import Voted
from segmenters.training import Sentence


def tagged(line):
    return Sentence(*zip(*(token.split("/") for token in line.split()), strict=True))


def test_only_a_family_name_joins_the_name_after_it():
    sentence = tagged("李/nr 鹏/nr 欧阳/nr 修/nr 克林顿/nr 布朗/nr 王/nr 先生/n")
    assert joined_names(sentence).words == ["李鹏", "欧阳修", "克林顿", "布朗", "王", "先生"]


def test_doubtful_and_much_repeated_clauses_are_left_out():
    lines = ["你好/v ，/w 謝謝/v", "你好/v ，/w 再見/?", "你好/v ，/w 請/v 坐/v"]
    part = [Voted(Line("chat", str(number)), tagged(line)) for number, line in enumerate(lines)]
    kept = [sentence.words for sentence in trusted_sentences([part])]
    assert kept == [["你好", ",", "谢谢"], ["你好", ","], ["请", "坐"]]
