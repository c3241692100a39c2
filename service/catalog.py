"""Every model the service can use: the shipped ones, and those trained through /models."""

import contextlib
import tempfile
import threading
import time
from collections.abc import Mapping
from typing import Any, NamedTuple

import segmenters
from segmenters.base import Segmenter
from segmenters.errors import ModelFileError, UnknownModelError
from segmenters.registry import DEFAULT_MODEL, METHODS, SHIPPED, SHIPPED_DIR, load_shipped, shipped_card
from service.access.keys import ANONYMOUS, Access
from service.job_settings import JobSettings
from service.store.copies.cache import CopyCache
from service.store.errors import StoreUnavailable
from service.store.servers.connection import Store
from service.store.training.models import TrainedModels

#: The field of a trained model's card that names the one namespace whose keys may use it.
RESTRICTED_TO = "restricted_to"
#: Only a restored backup can bring a trained model with a shipped one's name, so it is seldom looked for.
_SECONDS_BETWEEN_LOOKS = 5


class _Loaded(NamedTuple):
    version: str
    model: Segmenter
    nbytes: int


class ModelCatalog:
    """A name is never read as a path. To a key that may not use a model, it does not exist.

    A model that was trained under a name before a shipped model took that name keeps it.
    """

    def __init__(self, store: Store, settings: JobSettings, default: str = DEFAULT_MODEL) -> None:
        self.trained = TrainedModels(store)
        self.default = default
        self._loaded = CopyCache(settings.model_cache_mb << 20)
        self._loading = threading.Lock()
        self._next_look: dict[str, float] = {}

    def get(self, name: str | None, access: Access = ANONYMOUS) -> Segmenter:
        """A trained model costs one round trip. While Redis is away, the copy in hand is used."""
        name = name or self.default
        if name in METHODS:
            return load_shipped(name)
        if name in SHIPPED:
            model: Segmenter | None = self._namesake(name) or load_shipped(name)
        else:
            model = self._trained(name)
        if model is None or not _is_open_to(access, model.card):
            raise unknown_model(name)
        return model

    def card(self, name: str, access: Access = ANONYMOUS) -> dict[str, Any]:
        if self.is_shipped(name):
            return self._shipped_card(name)
        card = self.trained.card(name)
        if card is None or not _is_open_to(access, card):
            raise unknown_model(name)
        return card | {"default": name == self.default}

    def is_shipped(self, name: str) -> bool:
        return name in METHODS or (name in SHIPPED and not self._namesake(name))

    def shipped_cards(self) -> list[dict[str, Any]]:
        names = (name for name in SHIPPED if (SHIPPED_DIR / f"{name}.json").exists())
        return [self._shipped_card(name) for name in names if self.is_shipped(name)]

    def trained_cards(self, access: Access) -> list[dict[str, Any]]:
        cards = (card for card in self.trained.cards() if _is_open_to(access, card))
        return [card | {"default": card["name"] == self.default} for card in cards]

    def _shipped_card(self, name: str) -> dict[str, Any]:
        return {**shipped_card(name), "shipped": True, "default": name == self.default}

    def _namesake(self, name: str) -> Segmenter | None:
        if time.monotonic() >= self._next_look.get(name, 0):
            with contextlib.suppress(StoreUnavailable):
                if model := self._trained(name):
                    return model
                self._next_look[name] = time.monotonic() + _SECONDS_BETWEEN_LOOKS
        return None

    def _trained(self, name: str) -> Segmenter | None:
        loaded: _Loaded | None = self._loaded.find(name)
        try:
            version = self.trained.version(name)
            if version is None:
                loaded = None
            elif loaded is None or loaded.version != version:
                loaded = self._load(name, version)
        except StoreUnavailable:
            if loaded is None:
                raise
        if loaded is None:
            self._loaded.drop(name)
            return None
        return loaded.model

    def _load(self, name: str, version: str) -> _Loaded | None:
        with self._loading:
            # Another thread may have fetched it meanwhile.
            loaded: _Loaded | None = self._loaded.find(name)
            if loaded and loaded.version == version:
                return loaded
            if (found := self.trained.file(name)) is None:
                return None
            version, content = found
            fresh = _Loaded(version, _open(name, content), len(content))
            self._loaded.drop(name)
            return self._loaded.get(name, lambda: fresh)


def unknown_model(name: str) -> UnknownModelError:
    return UnknownModelError(
        f"there is no model {name!r}; use one of {', '.join(SHIPPED)}, or another that GET /models lists"
    )


def _is_open_to(access: Access, card: Mapping[str, Any]) -> bool:
    namespace = card.get(RESTRICTED_TO)
    return namespace is None or access.allows(namespace)


def _open(name: str, content: bytes) -> Segmenter:
    with tempfile.NamedTemporaryFile(prefix="qiefen-model-") as file:
        file.write(content)
        file.flush()
        try:
            return segmenters.load(file.name)
        except ModelFileError as error:
            raise ModelFileError(str(error).replace(file.name, f"the model {name!r}")) from None
