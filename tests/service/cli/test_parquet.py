import io
import subprocess
import sys

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import qiefen as library
from service.cli.tables import parquet
from tests.support.command import qiefen, started

TEXTS = ["王晓岚在杭州 加入了中国人民银行。", None, "", "通知原\n告出庭"]
TABLE = pa.table({"id": [7, 8, 9, 7], "Review": TEXTS, "more": [[1], None, [], [2]]})


@pytest.fixture
def reviews(write):
    pq.write_table(TABLE, "reviews.parquet", row_group_size=3)
    return "reviews.parquet"


def written(*arguments):
    result = qiefen(*arguments)
    assert result.exit_code == 0, result.stderr
    return pq.read_table(io.BytesIO(result.stdout_bytes))


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        (["--bom"], {}),
        (["--mode", "coarse"], {"mode": "coarse"}),
        (["--drop", "space,punctuation"], {"drop": ["space", "punctuation"]}),
        (["--unwrap"], {"unwrap": True}),
        (["--lookup"], {"lookup": "text"}),
    ],
)
def test_the_table_gains_lists_of_words(reviews, flags, options):
    table = written("segment", "--column", "review", reviews, *flags)
    assert table.drop_columns("words") == TABLE
    assert table["words"].to_pylist() == library.cut_arrow(TEXTS, **options).to_pylist()


def test_tags_and_names(reviews):
    row = written("segment", "--column", "review", "--tags", "--into", "cut", reviews).to_pylist()[0]
    assert list(zip(row["cut"], row["cut_tags"], strict=True)) == library.tag(TEXTS[0])
    found = written("entities", "--column", "review", reviews)["entities"].to_pylist()
    assert [tuple(name.values()) for name in found[0]] == library.entities(TEXTS[0]) != []
    assert found[1:3] == [None, []]


def test_other_commands_read_it(reviews):
    counts = qiefen("count", "--column", "review", "--by", "id", reviews).stdout
    assert "7\t杭州\t1\n" in counts
    assert qiefen("keywords", "--column", "review", "--lines", reviews).stdout.count("\n") == len(TEXTS)


def test_a_pipe_and_a_file_through_workers_in_order(reviews):
    texts = [f"{k}号今天下雨" for k in range(7 * parquet._BATCH_ROWS)]
    pq.write_table(pa.table({"text": texts}), "many.parquet")
    with started("segment", "--column", "text", "--workers", 2, "many.parquet", "-") as process:
        with open("many.parquet", "rb") as file:
            out, errors = process.communicate(file.read())
        assert process.returncode == 0, errors
    assert pq.read_table(io.BytesIO(out))["words"].to_pylist() == library.cut_many(texts) * 2


def test_a_pandas_index_and_categories_survive_in_several_row_groups(write, monkeypatch):
    monkeypatch.setattr(parquet, "_BATCH_ROWS", 1)
    monkeypatch.setattr(parquet, "_ROW_GROUP_BYTES", 1)
    frame = pd.DataFrame({"text": pd.Categorical(["今天下雨", None])}, index=["a", "b"])
    frame.to_parquet("frame.pq")
    result = written("segment", "--column", "text", "frame.pq").to_pandas()
    pd.testing.assert_frame_equal(result.drop(columns="words"), frame)
    assert list(result["words"]["a"]) == ["今天", "下雨"] and result["words"]["b"] is None


def test_a_file_with_no_rows_keeps_its_columns(write):
    pq.write_table(TABLE.slice(0, 0), "none.parquet")
    assert written("segment", "--column", "review", "none.parquet").column_names[2:] == ["more", "words"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["reviews.parquet"], "it is a Parquet file; say which column"),
        (["--column", "text", "reviews.parquet"], "the columns are 'id', 'Review', 'more'"),
        (["--column", "more", "reviews.parquet"], "holds list<"),
        (["--column", "review", "--format", "jsonl", "reviews.parquet"], "leave out --format jsonl"),
        (["--column", "review", "reviews.parquet", "other.csv"], "other.csv: its form or its columns"),
        (["--column", "review", "other.csv", "reviews.parquet"], "reviews.parquet: its form or its columns"),
        (["--column", "review", "half.parquet"], "half.parquet: it cannot be read as Parquet"),
        (["--column", "review", "bad.parquet"], "bad.parquet: row 1 is not valid UTF-8"),
    ],
)
def test_a_slip_is_named(reviews, write, arguments, message):
    write("other.csv", "id,Review,more\n1,下雨,2\n")
    with open(reviews, "rb") as file:
        write("half.parquet", file.read()[:-20])
    pq.write_table(pa.table({"review": pa.array([b"a", b"\xff"]).view(pa.string())}), "bad.parquet")
    result = qiefen("segment", *arguments)
    assert result.exit_code == 1 and message in result.stderr


def test_without_pyarrow_the_error_names_the_extra(reviews):
    program = "import sys; sys.modules['pyarrow'] = None; from qiefen.__main__ import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", program, "count", "--column", "id", reviews], capture_output=True
    )
    assert done.stderr.endswith(b"which needs pyarrow: pip install 'qiefen[arrow]'\n")
