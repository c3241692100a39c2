"""Writes everything users stored to one ZIP file. Learned state is left out: it follows from the log.

manifest.json                         the format, and the namespaces and model cards in order
namespaces/N/corrections.jsonl        {"id", "time", "text", "spans"}, oldest first
namespaces/N/dictionary.json          {"words", "split"}; from format 2 on also "hints" and "tags"
models/N.qfm
"""

import zipfile
from typing import IO, Any, NamedTuple

import orjson

from segmenters.learning.dictionary import EntryKind
from service.store.copies.contents import read_contents
from service.store.keys import FIRST_FORMAT
from service.store.namespace import changes, directory, log
from service.store.namespace.layout import NamespaceKeys
from service.store.servers.connection import Store
from service.store.servers.startup import require_store_format
from service.store.training.models import TrainedModels, stored_format_of

MANIFEST = "manifest.json"
CORRECTIONS = "namespaces/{}/corrections.jsonl"
DICTIONARY = "namespaces/{}/dictionary.json"
MODEL = "models/{}.qfm"
LISTS: dict[EntryKind, str] = {"word": "words", "split": "split", "hint": "hints"}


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
    formats = {FIRST_FORMAT}
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in directory.scan(store):
            head, logged, entries = read_contents(NamespaceKeys(store, name))
            if head.stored is None:
                continue
            index = len(namespaces)
            with archive.open(CORRECTIONS.format(index), "w", force_zip64=True) as member:
                member.writelines(map(_line, logged))
            archive.writestr(DICTIONARY.format(index), orjson.dumps(changes.to_lists(entries, LISTS)))
            summary = {"name": name, "revision": head.revision, "sequence": head.sequence}
            namespaces.append(summary | {"corrections": len(logged), "entries": len(entries)})
            formats.add(changes.stored_format_of(entries))
        models = TrainedModels(store)
        for listed in models.cards():
            if model := _read_model(models, listed["name"]):
                archive.writestr(MODEL.format(len(cards)), model[1])
                cards.append(model[0])
        formats.update(map(stored_format_of, cards))
        manifest = {"format": max(formats), "namespaces": namespaces, "models": cards}
        archive.writestr(MANIFEST, orjson.dumps(manifest, option=orjson.OPT_INDENT_2))
    return Contents.of(manifest)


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
