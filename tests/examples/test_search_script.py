import contextlib
import os
import sqlite3
import subprocess

import qiefen
from tests.support.programs import program
from tests.support.server import ROOT, Server

FILES = {
    "a.txt": "产品和服务".encode(),
    "it's; $b.txt": '她穿着和服去参加朋友的婚礼，说"It\'s C++"。'.encode(),
    "c.txt": "市图书馆今天闭馆，请读者明天再来借书。".encode("gb18030"),
    "d.txt": b"",
    "e.txt": "一袋挂面".encode(),
}


def test_curl_and_the_sqlite3_shell_make_the_index_that_the_library_does(tmp_path):
    program("curl"), program("sqlite3")
    for name, content in FILES.items():
        (tmp_path / name).write_bytes(content)
    kimono = list(FILES)[1]

    with Server(tmp_path, workers=1) as server:

        def run(*arguments):
            variables = os.environ | {"QIEFEN_URL": server.url, "NO_PROXY": "*"}
            command = [ROOT / "examples" / "search.sh", "notes.db", *arguments]
            return subprocess.check_output(
                command, cwd=tmp_path, env=variables, encoding="utf-8"
            ).splitlines()

        run("add", *FILES, "a.txt")
        assert run("search", "和服") == [kimono, "a.txt"]
        assert run("search", "哪里有圖書館") == ["c.txt"]
        assert run("exact", "和服") == run("exact", "\"it's c++") == [kimono]
        assert (
            run("exact", "和服 OR 产品") == run("exact", "*") == run("search", "") == run("exact", "") == []
        )
        with qiefen.Client(server.url) as client:
            assert client.terms_many(["圖書館", ""]) == [qiefen.terms("图书馆"), []]
            assert client.terms("图\n书", unwrap=True) == qiefen.terms("图书")
            assert client.query_terms("谁穿和服") == qiefen.query_terms("谁穿和服")

    with contextlib.closing(sqlite3.connect(tmp_path / "notes.db")) as connection:
        assert [hit.id for hit in qiefen.search.SQLiteIndex(connection, "files").search("和服")] == [
            kimono,
            "a.txt",
        ]
