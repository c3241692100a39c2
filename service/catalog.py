"""Every model the service can use: the shipped ones, and those trained through /models."""

import tempfile
import threading
from typing import Any, NamedTuple

import segmenters
from segmenters.base import Segmenter
from segmenters.errors import ModelFileError, UnknownModelError
from segmenters.registry import METHODS, SHIPPED_DIR, shipped_card
from service.job_settings import JobSettings
from service.store.copies.cache import CopyCache
from service.store.errors import StoreUnavailable
from service.store.servers.connection import Store
from service.store.training.models import TrainedModels


class _Loaded(NamedTuple):
    version: str
    model: Segmenter
    nbytes: int


class ModelCatalog:
    """A name is never read as a path."""

    def __init__(self, store: Store, settings: JobSettings) -> None:
        self.trained = TrainedModels(store)
        self._loaded = CopyCache(settings.model_cache_mb << 20)
        self._loading = threading.Lock()

    def get(self, name: str) -> Segmenter:
        """A trained model costs one round trip. While Redis is away, the copy in hand is used."""
        if name in METHODS:
            return segmenters.load(name)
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
            raise unknown_model(name)
        return loaded.model

    def card(self, name: str) -> dict[str, Any]:
        if name in METHODS:
            return _shipped_card(name)
        if (card := self.trained.card(name)) is None:
            raise unknown_model(name)
        return card

    def shipped_cards(self) -> list[dict[str, Any]]:
        return [_shipped_card(name) for name in METHODS if (SHIPPED_DIR / f"{name}.json").exists()]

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
        f"there is no model {name!r}; use one of {', '.join(METHODS)}, or another that GET /models lists"
    )


def _shipped_card(name: str) -> dict[str, Any]:
    return {**shipped_card(name), "shipped": True}


def _open(name: str, content: bytes) -> Segmenter:
    """The memory map outlives the file's name."""
    with tempfile.NamedTemporaryFile(prefix="qiefen-model-") as file:
        file.write(content)
        file.flush()
        try:
            return segmenters.load(file.name)
        except ModelFileError as error:
            raise ModelFileError(str(error).replace(file.name, f"the model {name!r}")) from None
