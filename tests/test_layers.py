"""The packages import each other in one direction only."""

import ast
import graphlib
from collections import defaultdict
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PACKAGES = ("segmenters", "qiefen", "service")
#: Like a `__main__`, these may import what imports their package, since nothing in the package imports them.
ABOVE_THEIR_PACKAGE = ("segmenters.text.tokens",)


def imported_names(path, package):
    """All that a file imports as it is loaded. An import in a function, or for type hints, comes later."""
    waiting = list(ast.parse(path.read_bytes()).body)
    while waiting:
        match waiting.pop():
            case ast.Import(names):
                yield from (each.name for each in names)
            case ast.ImportFrom(module, names, level):
                base = resolve_name("." * level + (module or ""), package)
                yield from (f"{base}.{each.name}" for each in names)
            case ast.FunctionDef() | ast.If(ast.Name("TYPE_CHECKING")):
                pass
            case node:
                waiting += ast.iter_child_nodes(node)


def loop_among(root, packages):
    """Parts of one package that import each other in a ring. A subpackage counts as one part."""
    graph = defaultdict(set)
    for path in (path for package in packages for path in (root / package).rglob("*.py")):
        own = path.relative_to(root).with_suffix("").parts
        if own[-1] == "__main__" or ".".join(own) in ABOVE_THEIR_PACKAGE:
            continue
        for name in imported_names(path, ".".join(own[:-1])):
            other = tuple(name.split("."))
            depth = next((n for n, (a, b) in enumerate(zip(own, other, strict=False), 1) if a != b), 0)
            if depth and other[0] in packages:
                graph[".".join(own[:depth])].add(".".join(other[:depth]))
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def test_the_packages_have_no_import_loop():
    assert loop_among(ROOT, PACKAGES) is None


@pytest.mark.parametrize("module", ABOVE_THEIR_PACKAGE)
def test_an_exempt_module_is_not_imported_by_its_own_package(module):
    package = module.rpartition(".")[0]
    for path in (ROOT / package.replace(".", "/")).rglob("*.py"):
        names = imported_names(path, ".".join(path.relative_to(ROOT).parent.parts))
        assert not any(f"{name}.".startswith(f"{module}.") for name in names), path


def test_a_loop_through_a_subpackage_is_found(tmp_path):
    (tmp_path / "app/web").mkdir(parents=True)
    (tmp_path / "app/routing.py").write_text("from app.web import bodies")
    (tmp_path / "app/web/direct.py").write_text("from ..routing import operations")
    assert set(loop_among(tmp_path, ["app"])) == {"app.routing", "app.web"}


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("service.web.keys", "parse_keys"),
        ("service.web.gate", "Gate"),
        ("service.web.bodies", "Upload"),
        ("service.web.validation", "from_json"),
        ("service.jobs.settings", "JobSettings"),
    ],
)
def test_a_released_import_path_still_works(module, name):
    assert getattr(__import__(module, fromlist=[name]), name).__name__ == name
