import subprocess
import sys

import schemathesis
import yaml

from service.routing import PATH_VARIABLE
from tests.support.server import ROOT

OPENAPI = ROOT / "openapi.yaml"
#: Whether a request that fits the schema is accepted also depends on its meaning: spans inside their text.
UNFIT_CHECKS = "positive_data_acceptance"
#: Its own list of refusals, and 414, which an invalid query gets if it is also too long.
CONFIG = """[checks.negative_data_rejection]
expected-statuses = [400, 401, 403, 404, 405, 406, 409, 414, 415, 422, 428, 429, "5xx"]
"""


def operation(method, route):
    return method.lower(), PATH_VARIABLE.sub(r"{\1}", route)


def documented_operations():
    paths = yaml.safe_load(OPENAPI.read_bytes())["paths"]
    return {(method, path) for path in paths for method in paths[path]}


def test_the_committed_document_is_the_one_the_code_makes(client):
    remedy = "run `python -m service.web > openapi.yaml`"
    assert client.get("/openapi.yaml").text == OPENAPI.read_text("utf-8"), remedy
    assert client.get("/openapi.json").json == yaml.safe_load(OPENAPI.read_bytes())


def test_the_document_is_valid_openapi():
    schemathesis.openapi.from_path(OPENAPI).validate()


def test_every_route_but_the_pages_is_in_the_document(make_app):
    served = {
        operation(method, rule.rule)
        for rule in make_app().url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if not rule.endpoint.startswith("pages.")
    }
    assert served == documented_operations()
    paths = yaml.safe_load(OPENAPI.read_bytes())["paths"]
    names = [each["operationId"] for path in paths.values() for each in path.values()]
    assert len(names) == len(set(names))


def test_schemathesis_finds_no_server_error_and_no_mismatch(serve, tmp_path):
    server = serve(log_level="debug")
    (tmp_path / "schemathesis.toml").write_text(CONFIG)
    options = ["--checks=all", f"--exclude-checks={UNFIT_CHECKS}", "--seed=1", "--max-examples=10"]
    options += ["--phases=examples,coverage,fuzzing", "--generation-database=none", "--no-shrink"]
    options += ["--suppress-health-check=all", "--request-timeout=120"]
    command = [sys.executable, "-m", "schemathesis.cli", "run", OPENAPI, f"--url={server.url}", *options]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    requests = [line for line in server.log_records() if line["message"] == "request"]
    assert {operation(line["method"], line["route"]) for line in requests} >= documented_operations()
