import subprocess
import sys

import pytest

from service.cli import COMMANDS
from tests.support.command import qiefen


@pytest.mark.parametrize("name", COMMANDS)
def test_every_listed_command_has_help(name):
    assert name in qiefen("--help").stdout
    assert qiefen(name, "--help").stdout.startswith(f"Usage: qiefen {name}")


def test_an_unknown_command_is_a_usage_error():
    result = qiefen("files")
    assert (result.exit_code, "No such command 'files'" in result.stderr) == (2, True)


def test_segmenting_imports_nothing_heavy():
    script = (
        "import sys, service.cli; service.cli.main(['segment'], standalone_mode=False); print(*sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", script], input="你好\n".encode()).decode().split()
    assert "segmenters.crf" in output
    assert not {"flask", "pydantic", "redis", "requests", "tqdm", "multiprocessing"} & set(output)
