"""Puts a backup into a store."""

import contextlib
import zipfile
import zlib
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any

import orjson

from segmenters.learning import Correction
from service.store.archive.backup import CORRECTIONS, DICTIONARY, LISTS, MANIFEST, MODEL, Contents
from service.store.errors import StoredFormatError, StoreError, StoreUnavailable
from service.store.keys import require_format, require_writable
from service.store.namespace import changes, directory, log
from service.store.namespace.changes import Label
from service.store.namespace.layout import START, UPLOAD_SECONDS, Mark, NamespaceKeys
from service.store.servers.connection import Store
from service.store.servers.startup import require_store_format
from service.store.training.models import TrainedModels

_ENTRIES_IN_A_WRITE = 2000
_NAMES_SHOWN = 5
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError, AttributeError)


class Backup:
    """A backup file that has been read through and found sound."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with self._opened() as archive:
            self._manifest: dict[str, Any] = orjson.loads(archive.read(MANIFEST))
            require_format(self._manifest["format"], f"the backup {path}")
            for index, summary in enumerate(self._manifest["namespaces"]):
                _check_namespace(summary, *_read_namespace(archive, index))
            for index, card in enumerate(self._manifest["models"]):
                if not (archive.read(MODEL.format(index)) and isinstance(card["name"], str)):
                    raise ValueError(f"model {index} has no name or no file")
            self.contents = Contents.of(self._manifest)

    @contextlib.contextmanager
    def _opened(self) -> Iterator[zipfile.ZipFile]:
        try:
            with zipfile.ZipFile(self._path) as archive:
                yield archive
        except _DAMAGE as error:
            raise StoredFormatError(f"{self._path} is damaged, or is not a Qiefen backup: {error}") from None

    def restore(self, store: Store, *, replace: bool) -> None:
        """Each namespace and model appears whole. Those that the backup lacks are left alone."""
        require_store_format(store)
        require_writable(self._manifest["format"], store.settings.stored_format, f"the backup {self._path}")
        models = TrainedModels(store)
        if not replace:
            self._refuse_to_overwrite(store, models)
        with self._opened() as archive:
            for index, summary in enumerate(self._manifest["namespaces"]):
                _write_namespace(
                    NamespaceKeys(store, summary["name"]), summary, *_read_namespace(archive, index)
                )
            for index, card in enumerate(self._manifest["models"]):
                models.publish(card, archive.read(MODEL.format(index)))

    def _refuse_to_overwrite(self, store: Store, models: TrainedModels) -> None:
        namespaces = [each["name"] for each in self._manifest["namespaces"]]
        taken = [f"namespace {name}" for name in namespaces if NamespaceKeys(store, name).stored_head()]
        taken += [
            f"model {card['name']}" for card in self._manifest["models"] if models.version(card["name"])
        ]
        if taken:
            more = f" and {len(taken) - _NAMES_SHOWN} more" if len(taken) > _NAMES_SHOWN else ""
            raise StoreError(
                f"the store already has {', '.join(taken[:_NAMES_SHOWN])}{more}; nothing was restored. "
                "Use --replace to overwrite with what the backup has"
            )


def _read_namespace(archive: zipfile.ZipFile, index: int) -> tuple[list[log.Entry], dict[str, Label]]:
    records = map(orjson.loads, archive.read(CORRECTIONS.format(index)).splitlines())
    # Not checked against today's grapheme rules: what was accepted once stays.
    entries = [
        log.Entry(
            Mark.parse(each["id"]), Correction(each["text"], tuple(map(tuple, each["spans"]))), each["time"]
        )
        for each in records
    ]
    dictionary = orjson.loads(archive.read(DICTIONARY.format(index)))
    return entries, changes.from_lists(dictionary, LISTS)


def _check_namespace(summary: dict[str, Any], entries: list[log.Entry], words: dict[str, Label]) -> None:
    name = summary["name"]
    if not isinstance(name, str) or not isinstance(summary["revision"], int):
        raise ValueError("a namespace has no name or no revision")
    if (len(entries), len(words)) != (summary["corrections"], summary["entries"]):
        raise ValueError(f"the namespace {name!r} does not hold what the manifest says")
    sequences = [0, *(entry.id.sequence for entry in entries), summary["sequence"] + 1]
    if any(earlier >= later for earlier, later in pairwise(sequences)):
        raise ValueError(f"the corrections of {name!r} are out of order")
    for mark, correction, time in entries:
        edges = [0, *(edge for start, end in correction.spans for edge in (start, end)), len(correction.text)]
        typed = isinstance(correction.text, str) and all(isinstance(each, int) for each in (time, *edges))
        if not (typed and edges == sorted(edges) and correction.spans and all(correction.words)):
            raise ValueError(f"the correction {mark} of {name!r} is not valid")
    changes.check(words)


def _write_namespace(
    keys: NamespaceKeys, summary: dict[str, Any], entries: list[log.Entry], words: dict[str, Label]
) -> None:
    upload = keys.new_upload_key()
    for start in range(0, len(entries), _ENTRIES_IN_A_WRITE):
        keys.call(partial(_upload, upload, entries[start : start + _ENTRIES_IN_A_WRITE]))
    restored = summary | {"last": str(entries[-1].id if entries else START)}
    stored_format = changes.stored_format_of(words)
    reply = keys.write(
        "replace", changes.encode(words), upload=upload, restored=restored, format=stored_format
    )
    if reply[0] != "restored":
        raise StoreUnavailable(f"Redis lost a part of the namespace {keys.name!r} while it was written")
    directory.confirm(keys)


def _upload(key: str, entries: list[log.Entry], client: Any) -> None:
    transaction = client.pipeline()
    for mark, correction, time in entries:
        transaction.xadd(
            key, {"text": correction.text, "spans": log.encode_spans(correction), "time": time}, str(mark)
        )
    transaction.expire(key, UPLOAD_SECONDS).execute()
