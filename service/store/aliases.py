"""Keeps the import paths of release 0.1, such as `service.store.connection`, for programs that use them."""

import importlib
import sys
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import find_spec, spec_from_loader
from types import ModuleType

_GROUPS = {
    "servers": ("connection", "embedded", "keeper", "node", "startup", "topology", "url"),
    "namespace": ("directory", "layout", "learned", "log", "survey"),
    "copies": ("cache", "feedback", "locks", "namespaces", "replica", "vocabulary", "wordlist"),
    "training": ("blobs", "jobqueue", "jobs", "models"),
    "transient": ("ratelimit", "snippets", "uncertain"),
    "archive": ("backup", "restore"),
}
_HOMES = {
    f"service.store.{module}": f"service.store.{group}.{module}"
    for group, modules in _GROUPS.items()
    for module in modules
}


class _AliasLoader(SourceFileLoader):
    """An import gives the very module that the alias stands for, and `python -m` runs its file."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[self.name] = importlib.import_module(_HOMES[self.name])


class AliasFinder:
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name in _HOMES and (home := find_spec(_HOMES[name])) and home.origin:
            return spec_from_loader(name, _AliasLoader(name, home.origin))
        return None
