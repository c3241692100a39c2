import importlib
import subprocess
import sys

import pytest

from service.store.servers import connection
from tests.support.server import ROOT

RELEASED = (  # noqa: SIM905
    "backup blobs cache connection directory embedded errors feedback jobqueue jobs keeper keys layout "
    "learned locks log models namespaces node ratelimit replica restore settings snippets startup survey "
    "topology uncertain url vocabulary wordlist"
).split()


def test_each_released_path_gives_the_module_itself_and_not_a_second_copy():
    for name in RELEASED:
        module = importlib.import_module(f"service.store.{name}")
        assert module.__name__.endswith(f".{name}")
        assert module is sys.modules[module.__spec__.name]
    assert importlib.import_module("service.store").connection is connection
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("service.store.nothing")


def test_a_released_path_runs_as_a_program():
    command = [sys.executable, "-m", "service.store.keeper", "2", "echo", "kept"]
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as keeper:
        assert keeper.stdout.readline() == b"kept\n"
    assert keeper.returncode == 0
