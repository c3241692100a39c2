import re

import pytest

from segmenters.errors import InputError
from service.settings import PREFIX, Settings, load_settings
from tests.support.server import ROOT

KEY = "sixteen-letters-"
VARIABLES = {PREFIX + name.upper(): field for name, field in Settings.model_fields.items()}


def test_the_settings_page_lists_every_setting_with_its_default():
    page = (ROOT / "docs/settings.md").read_text("utf-8")
    rows = dict(re.findall(r"^\| `(QIEFEN_\w+)` \|(.*?)\|", page, re.MULTILINE))
    assert rows.keys() == VARIABLES.keys()
    for name, field in VARIABLES.items():
        if isinstance(field.default, int | float | str) and field.default != "":
            assert rows[name].strip(" `") == str(field.default).lower().removesuffix(".0"), name


def test_every_setting_in_the_source_is_folded_in():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "service").rglob("*.py"))
    classes = set(re.findall(r"^class (\w+)\(BaseSettings\)", source, re.MULTILINE))
    assert classes and classes <= {base.__name__ for base in Settings.__mro__}


def test_options_outrank_the_environment(monkeypatch):
    monkeypatch.setenv("QIEFEN_PORT", "1")
    monkeypatch.setenv("QIEFEN_WORKERS", "3")
    monkeypatch.setenv("QIEFEN_REDIS_URL", "")
    monkeypatch.setenv("QIEFEN_LOG_LEVEL", "WARNING")
    settings = load_settings(port=2, workers=None)
    assert (settings.port, settings.workers, settings.redis_url, settings.log_level) == (
        2,
        3,
        None,
        "warning",
    )


def test_the_port_variable_that_kubernetes_sets_for_a_service_is_ignored(monkeypatch):
    monkeypatch.setenv("QIEFEN_PORT", "tcp://10.0.0.11:80")
    assert load_settings().port == 8000


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("QIEFEN_PORT", "http", "integer"),
        ("QIEFEN_RATE_LIMIT", "inf", "finite"),
        ("QIEFEN_CORS_ORIGINS", "example.com", "not an origin"),
        ("QIEFEN_API_KEYS", KEY, "key 1 has no scope"),
        ("QIEFEN_API_KEYS", f"{KEY}:read,{KEY[:-1]}:read", "key 2 must be at least 16"),
        ("QIEFEN_API_KEYS", f"{KEY}:read:", "namespace"),
        ("QIEFEN_API_KEYS", f"{KEY}:read {KEY}:admin", "twice"),
        ("QIEFEN_API_KEYS", ",", "no key"),
    ],
)
def test_a_bad_setting_is_named_and_a_key_never_quoted(monkeypatch, name, value, cause):
    monkeypatch.setenv(name, value)
    with pytest.raises(InputError, match=f"{name}: .*{cause}") as error:
        load_settings()
    assert KEY[:-1] not in str(error.value)
