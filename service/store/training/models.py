"""Trained models in Redis. A name points to a whole model file, or to none."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import orjson

from service.store.errors import StoredFormatError, StoreUnavailable
from service.store.keys import (
    FIRST_FORMAT,
    MODELS_TAG,
    STORED_FORMAT,
    escape,
    key,
    require_format,
    require_writable,
)
from service.store.servers.connection import Argument, Script, Store
from service.store.training import blobs

SCRIPT = Script((Path(__file__).parent / "lua" / "models.lua").read_text("utf-8"))
PREFIX = key(MODELS_TAG, "")
_CARDS = key(MODELS_TAG, "cards")


def run_operation(store: Store, *arguments: Argument) -> Any:
    return store.run(MODELS_TAG, SCRIPT, [PREFIX], arguments)


def write_operation(store: Store, *arguments: Argument) -> Any:
    """For an operation whose outcome a user is told: it waits for the required replicas."""
    return store.write(MODELS_TAG, lambda client: SCRIPT(client, [PREFIX], arguments))


def require_stored_format(found: bytes, holder: str) -> None:
    require_format(int(found) if found.isdigit() else None, holder)


def stored_format_of(card: Mapping[str, Any]) -> int:
    return FIRST_FORMAT if card.get("restricted_to") is None else STORED_FORMAT


class TrainedModels:
    def __init__(self, store: Store) -> None:
        self._store = store

    def version(self, name: str) -> str | None:
        """Changes each time the model is published. One quick round trip."""
        stored = self._store.get(MODELS_TAG, key(MODELS_TAG, "file", escape(name)))
        if stored is None:
            return None
        stored_format, _, blob = stored.partition(b":")
        require_stored_format(stored_format, f"the model {name!r}")
        return blob.decode()

    def file(self, name: str) -> tuple[str, bytes] | None:
        """The version and the content of the model's file."""
        version = self.version(name)
        while version is not None:
            if (content := blobs.read(self._store, version)) is not None:
                return version, content
            lost, version = version, self.version(name)
            if version == lost:
                raise StoredFormatError(f"Redis has lost the file of the model {name!r}; train it again")
        return None

    def card(self, name: str) -> dict[str, Any] | None:
        stored = self._store.call(MODELS_TAG, lambda client: client.hget(_CARDS, escape(name)))
        return None if stored is None else _decode_card(stored)

    def cards(self) -> list[dict[str, Any]]:
        """In the order of their names."""
        stored = self._store.call(MODELS_TAG, lambda client: client.hgetall(_CARDS))
        return [_decode_card(stored[name]) for name in sorted(stored)]

    def require_publishable(self, card: Mapping[str, Any]) -> None:
        require_writable(stored_format_of(card), self._store.settings.stored_format, "a restricted model")

    def publish(self, card: Mapping[str, Any], content: bytes, job_id: str = "") -> bool:
        """Puts the model under `card["name"]` and ends its job, in one step. False if the job has ended."""
        self.require_publishable(card)
        blob = blobs.stage(self._store, content)
        # The first release would serve a restricted model to every key, so it must refuse to read it.
        stored_format = stored_format_of(card)
        stored_card = orjson.dumps({"format": stored_format, "card": card})
        file = (stored_format, blob, blobs.pieces_in(len(content)))
        outcome = write_operation(self._store, "publish", escape(card["name"]), *file, stored_card, job_id)
        if outcome == b"lost":
            raise StoreUnavailable("Redis lost a part of the model while it was written")
        return bool(outcome == b"published")

    def delete(self, name: str) -> bool:
        """Cancels the job that trains it, too. False if there was neither."""
        return bool(write_operation(self._store, "delete", escape(name)))


def _decode_card(stored: bytes) -> dict[str, Any]:
    fields = orjson.loads(stored)
    require_format(fields.get("format"), "a model's card")
    card: dict[str, Any] = fields["card"]
    return card
