"""docs/public-api.md is the one list of the public names."""

import importlib
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
ROWS = re.findall(r"^\| `(\S+)` \| (.+?) \|", (ROOT / "docs/public-api.md").read_text("utf-8"), re.MULTILINE)
PUBLIC = {module: set(re.findall(r"`(\w+)`", names)) for module, names in ROWS}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_module_has_the_listed_names_and_exports_no_others(name):
    module = importlib.import_module(name)
    assert PUBLIC[name] and all(hasattr(module, each) for each in PUBLIC[name])
    assert set(getattr(module, "__all__", PUBLIC[name])) == PUBLIC[name]


def test_what_the_manual_imports_is_listed():
    text = "".join(page.read_text("utf-8") for page in (*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")))
    imports = re.findall(r"from ((?:qiefen|segmenters|service)[\w.]*) import ([\w, ]+)", text)
    used = {
        (module, name) for module, names in imports for name in names.split(", ") if "jieba" not in module
    }
    assert len(used) > 10
    assert not {(module, name) for module, name in used if name not in PUBLIC.get(module, ())} - {
        tuple(module.rsplit(".", 1)) for module in PUBLIC
    }


def test_every_released_module_still_imports():
    released = Path(__file__).with_name("released_modules.txt").read_text().split()
    assert len([importlib.import_module(name) for name in released]) > 200
