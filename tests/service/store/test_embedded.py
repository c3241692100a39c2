import contextlib
import itertools
import shutil
import stat
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote

import psutil
import pytest
import redis

from service.store.errors import StoreError, StoreUnavailable
from service.store.servers import health
from service.store.servers.embedded import (
    DataDirectoryInUse,
    EmbeddedServer,
    is_abandoned,
    running_or_started,
)
from tests.support.server import ROOT, is_running
from tests.support.valkey import eventually, wait_for

# A service in small: it starts the server, forks a worker, and both wait for standard input to close.
SERVICE = """
import os, sys
from service.store.servers.embedded import EmbeddedServer
with EmbeddedServer(sys.argv[1]) as server:
    if os.fork() == 0:
        print(server.url, flush=True)
    sys.stdin.read()
"""


def client(url):
    return redis.Redis.from_url(url, protocol=2)


def server_process(url):
    return psutil.Process(client(url).info()["process_id"])


@pytest.mark.parametrize("name", ["d", '数据 it\'s 100% "long" #?' + "x" * 150])
def test_the_server_is_private_durable_and_stops_with_the_service(tmp_path, name):
    with EmbeddedServer(tmp_path / name) as server:
        socket, process = Path(unquote(server.url.removeprefix("unix://"))), server_process(server.url)
        assert stat.S_IMODE(socket.stat().st_mode) == stat.S_IMODE(socket.parent.stat().st_mode) == 0o700
        assert process.net_connections("inet") == []
        config = client(server.url).config_get("append*")
        assert (config["appendonly"], config["appendfsync"]) == ("yes", "always")
        client(server.url).set("key", "kept")
    assert not is_running(process)
    assert not socket.exists()
    with EmbeddedServer(tmp_path / name) as server:
        assert client(server.url).get("key") == b"kept"


def test_a_second_service_on_the_directory_is_refused_and_harms_nothing(tmp_path):
    with EmbeddedServer(tmp_path) as first:
        with pytest.raises(DataDirectoryInUse, match=rf"in use .*process {psutil.Process().pid}.*--data-dir"):
            EmbeddedServer(tmp_path).start()
        with running_or_started(tmp_path) as url:
            assert url == first.url
        assert client(first.url).ping()


def test_a_copy_of_a_directory_in_use_leaves_the_original_alone(tmp_path):
    original, copy = tmp_path / ("x" * 120), tmp_path / "copy"
    with EmbeddedServer(original) as first:
        client(first.url).set("key", "kept")
        shutil.copytree(original, copy)
        with EmbeddedServer(copy) as second:
            assert client(second.url).get("key") == b"kept"
        assert client(first.url).ping()


@pytest.mark.parametrize(
    "others", [c for n in range(3) for c in itertools.combinations(("keeper", "server"), n)]
)
def test_a_start_after_kill_9_finds_everything_though_a_worker_lingers(tmp_path, others):
    command = [sys.executable, "-c", SERVICE, tmp_path]
    with subprocess.Popen(
        command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as service:
        url = service.stdout.readline().strip()
        client(url).set("key", "kept")
        processes = {"server": server_process(url), "keeper": server_process(url).parent()}
        for name in others:
            processes[name].kill()
        service.kill()
        service.wait()
        if "keeper" not in others:
            wait_for(lambda: not any(map(is_running, processes.values())))
        with EmbeddedServer(tmp_path) as server:
            assert client(server.url).get("key") == b"kept"
            wait_for(lambda: not any(map(is_running, processes.values())))


def test_a_server_that_dies_is_started_again(tmp_path, new_worker):
    with EmbeddedServer(tmp_path) as server:
        worker = new_worker(server.url)
        worker.correct(["还", "在"])
        process = server_process(server.url)
        process.kill()
        wait_for(lambda: not is_running(process) and worker.store.is_available())
        assert worker.logged() == [["还", "在"]]


@pytest.mark.skipif(not hasattr(psutil, "RLIMIT_FSIZE"), reason="needs Linux's limits on other processes")
def test_the_server_comes_back_once_its_files_can_grow_again(tmp_path, new_worker):
    with EmbeddedServer(tmp_path) as server:
        worker, process = new_worker(server.url), server_process(server.url)
        worker.correct(["还", "在"])
        keeper = process.parent()
        usual = keeper.rlimit(psutil.RLIMIT_FSIZE)
        # As on a full disk, neither the server's files nor the keeper's log can grow.
        for each in (keeper, process):
            each.rlimit(psutil.RLIMIT_FSIZE, (0, usual[1]))
        with pytest.raises(StoreUnavailable):
            worker.correct(["没", "存"])
        wait_for(lambda: not is_running(keeper) or set(keeper.children()) - {process})
        assert not is_abandoned(tmp_path, server.url)

        for each in (keeper, *keeper.children()):
            with contextlib.suppress(psutil.NoSuchProcess):
                each.rlimit(psutil.RLIMIT_FSIZE, usual)
        eventually(lambda: worker.correct(["又", "好"], key="k"))
        assert worker.logged() == [["还", "在"], ["又", "好"]]


def test_a_full_disk_is_a_fault_though_the_server_answers(tmp_path, new_worker, monkeypatch):
    with EmbeddedServer(tmp_path) as server:
        store = new_worker(server.url).store
        assert store.fault() is None
        monkeypatch.setattr(health, "_LEAST_FREE_BYTES", 1 << 60)
        assert store.fault() == "the disk of Redis is full"


def test_a_server_that_nothing_will_start_again_is_known_as_abandoned(tmp_path):
    with EmbeddedServer(tmp_path) as server:
        process = server_process(server.url)
        process.parent().kill()
        assert not is_abandoned(tmp_path, server.url)
        process.kill()
        wait_for(lambda: is_abandoned(tmp_path, server.url))
        assert not is_abandoned(tmp_path, "redis://127.0.0.1")


def test_the_server_stops_even_if_its_keeper_was_killed(tmp_path):
    with EmbeddedServer(tmp_path) as server:
        process = server_process(server.url)
        process.parent().kill()
    wait_for(lambda: not is_running(process))


def test_a_write_cut_short_is_dropped_and_a_corrupt_file_is_refused(tmp_path):
    with EmbeddedServer(tmp_path) as server:
        client(server.url).set("key", "kept")
    [file] = tmp_path.glob("store/appendonlydir/*.incr.aof")
    file.write_bytes(file.read_bytes() + b"*3\r\n$3\r\nSET\r\n$3\r\nke")
    with EmbeddedServer(tmp_path) as server:
        assert client(server.url).get("key") == b"kept"
    file.write_bytes(damaged := b"garbage\r\n" + file.read_bytes())
    with pytest.raises(StoreError, match=file.name):
        EmbeddedServer(tmp_path).start()
    assert file.read_bytes() == damaged


def test_a_data_directory_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(StoreError, match=r"cannot use the data directory .*file"):
        EmbeddedServer(tmp_path / "file").start()
