"""Writes everything users stored to one ZIP file. Learned state is left out: it follows from the log.

manifest.json                         the format, and the namespaces and model cards in order
namespaces/N/corrections.jsonl        {"id", "time", "text", "spans"}, oldest first
namespaces/N/dictionary.json          {"words", "split"}
models/N.qfm
"""

import zipfile
from typing import IO, Any, NamedTuple

import orjson

from service.store.copies.wordlist import WordList
from service.store.errors import StoreUnavailable
from service.store.keys import STORED_FORMAT
from service.store.namespace import directory, log
from service.store.namespace.layout import NamespaceKeys
from service.store.namespace.survey import log_holds
from service.store.servers.connection import Store
from service.store.servers.startup import require_store_format
from service.store.training.models import TrainedModels

MANIFEST = "manifest.json"
CORRECTIONS = "namespaces/{}/corrections.jsonl"
DICTIONARY = "namespaces/{}/dictionary.json"
MODEL = "models/{}.qfm"
_ATTEMPTS = 10


class Contents(NamedTuple):
    namespaces: int
    corrections: int
    entries: int
    models: int

    @classmethod
    def of(cls, manifest: dict[str, Any]) -> "Contents":
        namespaces = manifest["namespaces"]
        corrections, entries = (sum(each[name] for each in namespaces) for name in ("corrections", "entries"))
        return cls(len(namespaces), corrections, entries, len(manifest["models"]))

    def __str__(self) -> str:
        return (
            f"namespaces: {self.namespaces:,}, corrections: {self.corrections:,}, "
            f"dictionary entries: {self.entries:,}, trained models: {self.models:,}"
        )


def write_backup(store: Store, file: IO[bytes]) -> Contents:
    """The service may go on running: each namespace is saved as it was at one revision."""
    require_store_format(store)
    namespaces: list[dict[str, Any]] = []
    cards: list[dict[str, Any]] = []
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in directory.scan(store):
            if found := _read_namespace(NamespaceKeys(store, name)):
                summary, corrections, dictionary = found
                archive.writestr(CORRECTIONS.format(len(namespaces)), corrections)
                archive.writestr(DICTIONARY.format(len(namespaces)), dictionary)
                namespaces.append(summary)
        models = TrainedModels(store)
        for listed in models.cards():
            if model := _read_model(models, listed["name"]):
                archive.writestr(MODEL.format(len(cards)), model[1])
                cards.append(model[0])
        manifest = {"format": STORED_FORMAT, "namespaces": namespaces, "models": cards}
        archive.writestr(MANIFEST, orjson.dumps(manifest, option=orjson.OPT_INDENT_2))
    return Contents.of(manifest)


def _read_namespace(keys: NamespaceKeys) -> tuple[dict[str, Any], bytes, bytes] | None:
    for _ in range(_ATTEMPTS):
        head, entries = WordList(keys).read()
        if head.stored is None:
            return None
        lines = [_line(entry) for entry in log.entries(keys, 0, head.last.sequence)]
        if not log_holds(keys, head):
            continue
        summary = {"name": keys.name, "revision": head.revision, "sequence": head.sequence}
        dictionary = {
            "words": [word for word, whole in entries.items() if whole],
            "split": [word for word, whole in entries.items() if not whole],
        }
        counts = {"corrections": len(lines), "entries": len(entries)}
        return summary | counts, b"".join(lines), orjson.dumps(dictionary)
    raise StoreUnavailable(f"corrections in {keys.name!r} were undone each time it was read; try again")


def _line(entry: log.Entry) -> bytes:
    correction = entry.correction
    record = {"id": str(entry.id), "time": entry.time, "text": correction.text, "spans": correction.spans}
    return orjson.dumps(record, option=orjson.OPT_APPEND_NEWLINE)


def _read_model(models: TrainedModels, name: str) -> tuple[dict[str, Any], bytes] | None:
    """The card and the file of the same version."""
    while file := models.file(name):
        card = models.card(name)
        if card and models.version(name) == file[0]:
            return card, file[1]
        if not card:
            break
    return None
