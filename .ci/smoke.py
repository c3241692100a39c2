"""Uses an installed Qiefen as a new user would. It needs only the standard library.

Usage: smoke.py PATH_OF_QIEFEN
"""

import contextlib
import http.client
import json
import os
import re
import secrets
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parents[1]
TEXT = "我们今天去北京大学参观"
CORRECTED = ["我", "们今", "天去", "北京大", "学参观"]
_RARE_TEXT = "苔藓样丘疹伴甲襞毛细血管襻迂曲，外搽卡泊三醇"
_PATIENCE_SECONDS = 120


class Service:
    """A `qiefen serve` on a free loopback port."""

    def __init__(self, command: Sequence[str], environment: Mapping[str, str], **options: Any) -> None:
        with socket.create_server(("127.0.0.1", 0)) as listener:
            self._port = listener.getsockname()[1]
        self._key = secrets.token_hex(16)
        self._command = command
        self._options = options
        self.environment = {
            **environment,
            "QIEFEN_HOST": "127.0.0.1",
            "QIEFEN_PORT": str(self._port),
            "QIEFEN_API_KEYS": f"{self._key}:admin",
            "QIEFEN_LOG_LEVEL": "warning",
        }

    @contextlib.contextmanager
    def running(self) -> Iterator[None]:
        with subprocess.Popen(self._command, env=self.environment, **self._options) as process:
            try:
                for _ in _attempts("the service to answer"):
                    assert process.poll() is None, "the service ended by itself"
                    with contextlib.suppress(ConnectionError):
                        self.call("/readyz")
                        break
                yield
                process.terminate()
                assert process.wait(_PATIENCE_SECONDS) == 0, "SIGTERM did not end the service cleanly"
            finally:
                process.kill()

    def call(self, path: str, body: object = None) -> Any:
        connection = http.client.HTTPConnection("127.0.0.1", self._port, timeout=_PATIENCE_SECONDS)
        headers = {"Authorization": f"Bearer {self._key}", "Content-Type": "application/json"}
        with contextlib.closing(connection):
            connection.request("POST" if body else "GET", path, json.dumps(body) if body else None, headers)
            response = connection.getresponse()
            answer = response.read().decode()
        assert response.status < 300, f"{path} answered {response.status}: {answer}"
        return json.loads(answer) if "json" in response.getheader("Content-Type", "") else answer


def _attempts(goal: str) -> Iterator[None]:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        yield
        time.sleep(0.1)
    raise TimeoutError(f"gave up waiting for {goal}")


def _check_pages(service: Service) -> None:
    for page in ("/", "/docs"):
        assets = re.findall(r'(?:src|href)="/?(static/[^"]+)"', service.call(page))
        assert assets, f"{page} loads no script or style"
        for asset in assets:
            assert service.call(f"/{asset}")
    assert "/segment" in service.call("/openapi.yaml")


def _check_models(service: Service) -> None:
    shipped = {card.stem for card in (CHECKOUT / "segmenters" / "models").glob("*.json")}
    listed = {card["name"] for card in service.call("/models")["models"]}
    assert "crf" in listed and listed == shipped, f"{listed} are served, but {shipped} are shipped"
    for name in sorted(listed):
        words = service.call("/segment", {"text": TEXT, "model": name, "detail": True})["words"]
        assert "".join(words) == TEXT and 1 < len(words) < len(TEXT), f"{name} gave {words}"


def _check_training(service: Service) -> None:
    service.call("/models", {"name": "trained", "method": "hmm", "corpus": " ".join(CORRECTED)})
    for _ in _attempts("the job worker to train a model"):
        if "trained" in {card["name"] for card in service.call("/models")["models"]}:
            break
    assert service.call("/segment", {"text": TEXT, "model": "trained", "namespace": "none"})["words"]


def check_service(service: Service) -> None:
    with service.running():
        _check_pages(service)
        _check_models(service)
        _check_training(service)
        service.call("/feedback", {"words": CORRECTED})
        assert service.call("/segment", {"text": TEXT})["words"] == CORRECTED
    with service.running():
        assert service.call("/segment", {"text": TEXT})["words"] == CORRECTED, "a restart lost a correction"
    print("qiefen serve: pages, every model, training, feedback, SIGTERM and a restart work")


def _check_commands(qiefen: str, environment: Mapping[str, str]) -> None:
    def run(*arguments: str) -> str:
        return subprocess.check_output([qiefen, *arguments], input=TEXT, encoding="utf-8", env=environment)

    words = run("segment").split()
    assert "".join(words) == TEXT and "今天" in words, f"qiefen segment gave {words}"
    Path("raw.txt").write_text(_RARE_TEXT, encoding="utf-8")
    run("index", "raw.txt", "--out", "index")
    service = Service([qiefen, "serve"], {**environment, "QIEFEN_SEARCH_INDEX": "index"})
    with service.running():
        words = service.call("/segment", {"text": _RARE_TEXT, "lookup": True})["words"]
        assert "".join(words) == _RARE_TEXT
    print("qiefen segment, qiefen index and lookup work")


def main(qiefen: str) -> None:
    with tempfile.TemporaryDirectory() as home, contextlib.chdir(home):
        environment = {"PATH": os.defpath, "HOME": home}
        check_service(Service([qiefen, "serve"], environment))
        _check_commands(qiefen, environment)
        python = Path(qiefen).with_name("python")
        subprocess.run([python, CHECKOUT / ".ci" / "smoke_library.py"], env=environment, check=True)


if __name__ == "__main__":
    main(os.path.abspath(sys.argv[1]))
