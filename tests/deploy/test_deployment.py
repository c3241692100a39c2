"""The image, the Compose file and the manifests, as far as they can be checked with no container engine."""

import re
import subprocess
import sysconfig
import tomllib
from pathlib import Path

import kubernetes_validate
import pytest
import yaml

from service.settings import Settings
from service.store.servers.connection import connect
from service.store.servers.startup import check_store
from tests.support.server import ROOT
from tests.support.valkey import Valkey

SCRIPTS = Path(sysconfig.get_path("scripts"))
VERSION = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
#: Add each version once it is out, so that the next release cannot keep its number.
RELEASED = {"0.1.0"}
SECRETS = {"API_KEY": "k" * 32, "QIEFEN_API_KEYS": "k" * 32 + ":admin", "REDIS_PASSWORD": "p" * 32}


def read(path):
    """The documents of a file, with its variables filled in as Compose or envsubst would."""
    text = re.sub(r"\$\{(\w+)[^}]*\}", lambda found: SECRETS[found[1]], path.read_text())
    return list(yaml.safe_load_all(text))


[COMPOSE] = read(ROOT / "deploy" / "compose.yaml")
MANIFESTS = {
    f"{manifest['kind']}/{manifest['metadata']['name']}": manifest
    for path in sorted((ROOT / "deploy" / "kubernetes").iterdir())
    for manifest in read(path)
}
PODS = {
    name: each["spec"]["template"] for name, each in MANIFESTS.items() if "template" in each.get("spec", {})
}
POD_ENVIRONMENT = MANIFESTS["ConfigMap/qiefen"]["data"] | MANIFESTS["Secret/qiefen"]["stringData"]


def container(name):
    [only] = PODS[name]["spec"]["containers"]
    return only


def test_hadolint_finds_nothing_in_the_dockerfile():
    result = subprocess.run([SCRIPTS / "hadolint", ROOT / "Dockerfile"], capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (0, "")


@pytest.mark.parametrize("version", ["1.30", "1.35"])
def test_the_manifests_fit_the_kubernetes_schemas(version):
    for manifest in MANIFESTS.values():
        assert kubernetes_validate.validate(manifest, version, strict=True) == version


@pytest.mark.parametrize("name", PODS)
def test_every_pod_is_confined_and_bounded(name):
    assert PODS[name]["spec"]["securityContext"]["runAsNonRoot"]
    assert container(name)["securityContext"]["readOnlyRootFilesystem"]
    assert {"cpu", "memory"} <= container(name)["resources"]["requests"].keys()
    assert "memory" in container(name)["resources"]["limits"]


@pytest.mark.parametrize(
    ("name", "pod"),
    [
        ("Service/qiefen", "Deployment/qiefen"),
        ("PodDisruptionBudget/qiefen", "Deployment/qiefen"),
        ("Service/qiefen-redis", "StatefulSet/qiefen-redis"),
        *((name, name) for name in PODS),
    ],
)
def test_each_selector_picks_its_own_pods_and_no_others(name, pod):
    selector = MANIFESTS[name]["spec"]["selector"]
    labels = selector.get("matchLabels", selector).items()
    assert [each for each in PODS if labels <= PODS[each]["metadata"]["labels"].items()] == [pod]


@pytest.mark.parametrize("name", ["Deployment/qiefen", "Deployment/qiefen-worker"])
def test_pods_run_this_version_and_get_no_stray_qiefen_variables(name):
    assert container(name)["image"] == f"qiefen:{VERSION}"
    assert PODS[name]["spec"]["enableServiceLinks"] is False


def test_the_version_is_new_and_no_page_states_an_image_tag_that_could_go_stale():
    assert VERSION not in RELEASED
    pages = [
        *ROOT.glob("*.md"),
        *ROOT.glob("docs/*.md"),
        ROOT / "Dockerfile",
        ROOT / "deploy" / "compose.yaml",
    ]
    assert [page.name for page in pages if re.search(r"qiefen:\d+\.", page.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    ("environment", "grace"),
    [
        (POD_ENVIRONMENT, PODS["Deployment/qiefen"]["spec"]["terminationGracePeriodSeconds"]),
        (
            COMPOSE["services"]["service"]["environment"],
            int(COMPOSE["services"]["service"]["stop_grace_period"].removesuffix("s")),
        ),
    ],
    ids=["kubernetes", "compose"],
)
def test_the_variables_are_real_settings_and_requests_get_time_to_finish(environment, grace):
    given = re.findall(r"^ +(QIEFEN_\w+)=(\S+)", (ROOT / "Dockerfile").read_text(), re.MULTILINE)
    variables = dict(given) | {name: value for name, value in environment.items() if name != "REDIS_PASSWORD"}
    settings = Settings(**{name.removeprefix("QIEFEN_").lower(): value for name, value in variables.items()})
    assert settings.port == container("Deployment/qiefen")["ports"][0]["containerPort"]
    assert f":{SECRETS['REDIS_PASSWORD']}@" in settings.redis_url
    assert settings.shutdown_timeout + 10 <= grace


@pytest.mark.parametrize(
    "command",
    [COMPOSE["services"]["redis"]["command"], container("StatefulSet/qiefen-redis")["command"]],
    ids=["compose", "kubernetes"],
)
def test_a_server_with_the_deployed_options_can_neither_lose_nor_evict_corrections(command):
    options = {
        name.removeprefix("--"): value for name, value in zip(command[1::2], command[2::2], strict=True)
    }
    del options["requirepass"]
    unsafe = ["appendonly no", "maxmemory-policy allkeys-lru"]
    with Valkey(*unsafe, *(f"{name} {value}" for name, value in options.items())) as server:
        assert check_store(connect(server.url)) == []
        assert server.client.config_get("appendfsync") == {"appendfsync": "always"}
