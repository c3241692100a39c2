"""The docs' Python sessions give what they show, and their links lead somewhere."""

import doctest
import re
from pathlib import Path

import pytest

import qiefen
from qiefen import jieba
from segmenters.pipeline import pipeline

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
CODE = re.compile(r"^```.*?^```", re.DOTALL | re.MULTILINE)


def text_of(page):
    return page.read_text("utf-8")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "\n>>> " in text_of(page)], ids=lambda page: page.name
)
def test_a_pages_examples_give_what_it_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(jieba.dt, "_pipeline", None)
    monkeypatch.setattr(jieba.dt, "_frequencies", {})
    session = doctest.DocTestParser().get_doctest(
        text_of(page).replace("\n```", "\n\n"), {}, page.name, None, 0
    )
    failed, attempted = doctest.DocTestRunner().run(session)
    assert attempted and not failed


@pytest.mark.parametrize("module", [qiefen, pipeline])
def test_a_modules_examples_give_what_it_shows(module):
    failed, attempted = doctest.testmod(module)
    assert attempted and not failed


def anchors(page):
    headings = re.findall(r"^#+ (.+)", CODE.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_within_the_project_leads_somewhere(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", CODE.sub("", text_of(page))):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{path}#{anchor}")
    assert not broken
