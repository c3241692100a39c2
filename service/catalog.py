"""Every model the service can use: the shipped ones, and those trained through /models."""

from pathlib import Path
from typing import Any

import segmenters
from segmenters.base import Segmenter
from segmenters.errors import UnknownModelError
from segmenters.registry import METHODS, SHIPPED_DIR, shipped_card


class ModelCatalog:
    def __init__(self, store: Any, cache_dir: Path | None = None) -> None:
        self._store = store
        self._cache_dir = cache_dir

    def get(self, name: str) -> Segmenter:
        """The model `name`. A name is never read as a path."""
        if name in METHODS:
            return segmenters.load(name)
        raise UnknownModelError(f"there is no model {name!r}; GET /models lists those there are")

    def cards(self) -> list[dict[str, Any]]:
        return [shipped_card(name) for name in METHODS if (SHIPPED_DIR / f"{name}.json").exists()]
