import pytest

from segmenters.lookup import TextIndex
from tests.support.command import qiefen


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "first").write_bytes("皮损好发于头皮。\n".encode())
    return tmp_path


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_files_in_any_encoding_become_one_index(folder, encoding):
    (folder / "second").write_bytes("这种皮损常见于儿童。\r\n\r\n没有关系的一行。\r\n".encode(encoding))
    (folder / "empty").touch()
    result = qiefen("index", "first", "second", "empty", "--out", "index")
    assert (result.exit_code, result.stdout) == (0, "")
    found = {snippet.text for snippet in TextIndex.open("index").search("皮损")}
    assert found == {"皮损好发于头皮。", "这种皮损常见于儿童。"}


def test_an_open_index_survives_being_built_again(folder):
    qiefen("index", "first", "--out", "index")
    old = TextIndex.open("index")
    (folder / "first").write_bytes("丘疹".encode())
    assert qiefen("index", "first", "--out", "index").exit_code == 0
    assert old.search("皮损")
    assert not TextIndex.open("index").search("皮损")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing", "--out", "index"], "'missing' does not exist"),
        (["blank", "--out", "index"], "no text to index"),
        (["first", "binary", "--out", "index"], "binary: "),
        (["first", "--out", "first"], "one of the input files"),
        (["first", "--out", "nowhere/index"], "nowhere"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(folder, arguments, message):
    (folder / "blank").write_bytes(b" \n")
    (folder / "binary").write_bytes(bytes(range(256)))
    before = {path: path.read_bytes() for path in folder.iterdir()}
    result = qiefen("index", *arguments)
    assert result.exit_code != 0
    assert message in result.stderr
    assert {path: path.read_bytes() for path in folder.iterdir()} == before
