"""Whatever a file holds, the readers give usable data or an InputError."""

import contextlib
import random
from pathlib import Path

import pytest

from segmenters import InputError
from segmenters.learning import Dictionary
from segmenters.text.corpus import read_corpus_file
from segmenters.text.decoding import decode
from segmenters.text.wordlist import read_dictionary, read_word_list

SAMPLES = [
    *(path.read_text("utf-8") for path in sorted(Path(__file__).with_name("files").iterdir())),
    'sep=;\nword;freq;tag;kind\n"云 计算";1.200;n;hint\nTotal;1200;;\n',
    '{"word": "美的", "kind": "hint", "tag": "nz"}\n',
    '{"words": ["好", "的"], "tags": ["a", "u"]}\n{"text": "好的", "spans": [[0, 1]]}\n',
    "# text\n1\t好\t_\tADJ\t_\t_\t0\troot\t_\t_\n",
    "[中央/n 电台/n]nt 说/v\n",
    'word,pos\n"很",AD\n好,VA\n,\n去,VV\n',
    "今/B 天/E 好/S\n",
    "雲杉 云杉 [yun2 shan1] /spruce/\n",
]
PIECES = [
    *" \t\n\r,;/_'\"()[]{}:#%.-0\0\x02\xa0\ufeff²٣BMESO词ſ𠮷",
    *(
        "\n\n",
        "...\n",
        "columns:\n",
        "9" * 5000,
        "1e99",
        "nan",
        "null",
        "[" * 2000,
        "\\ud800",
        "名词",
        " n 1",
    ),
]


def mutated(chance):
    text = "".join(chance.choices(SAMPLES, k=chance.choice([1, 1, 1, 2])))
    for _ in range(chance.randint(1, 5)):
        at = chance.randint(0, len(text))
        text = (
            text[:at]
            + chance.choice(["", *chance.choices(PIECES, k=3)])
            + text[at + chance.choice([0, 0, 1, 9]) :]
        )
    return text


@pytest.mark.parametrize("seed", range(4))
def test_damaged_files_are_read_or_refused(seed):
    chance, read = random.Random(seed), 0
    for _ in range(400):
        text, skip = mutated(chance), chance.random() < 0.5
        with contextlib.suppress(InputError):
            entries = read_dictionary(text, skip_bad_lines=skip).entries
            read += 1
            try:
                assert Dictionary(entries).entries() == sorted(entries)
            except InputError as error:
                pytest.fail(f"the reader let a bad entry through: {error}")
        with contextlib.suppress(InputError):
            assert all(entry.word for entry in read_word_list(text))
        with contextlib.suppress(InputError):
            for words, tags in read_corpus_file(text, skip).sentences:
                read += 1
                assert words
                assert all(map(str.strip, words))
                assert tags is None or len(tags) == len(words)
    assert read > 200


def test_damaged_bytes_are_decoded_or_refused():
    chance, refused = random.Random(0), 0
    for _ in range(300):
        data = bytearray(chance.choice(SAMPLES).encode(chance.choice(["utf-8", "utf-16", "gb18030"])))
        data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            decode(bytes(data[: chance.randint(1, len(data))])).encode()
        except InputError:
            refused += 1
    assert 0 < refused < 300
