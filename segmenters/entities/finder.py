"""A trained finder of names, and how one is opened."""

import functools
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from segmenters import modelfile
from segmenters.entities._decoder import Decoder
from segmenters.errors import ModelFileError
from segmenters.modelfile import ModelData

METHOD = "entities"
#: Rises with any change to the features.
VERSION = 1
LANES, GLANCE_PLACES = 16, 1 << 18  # as in _features.pxi
#: The stored weight that stands for 1, in a close look and in a glance.
UNIT, GLANCE_UNIT = 64, 24
#: A word gets no close look if a glance gives it less than this log-probability of being in a name.
UNLIKELY = -4.0
SHIPPED_PATH = Path(__file__).with_name("finder.qfm")


class Finder:
    """Finds names and coarse words. It never changes, and any number of threads may use it at once."""

    def __init__(self, data: ModelData) -> None:
        if data.method != METHOD:
            raise ModelFileError(
                f"it holds a {data.method!r}, not a finder of names; `qiefen train entities` makes one"
            )
        if data.params.get("version") != VERSION:
            raise ModelFileError("it is a finder of a newer release; upgrade Qiefen")
        self.data = data
        self.lexicon = data.array("lexicon", np.uint32, (None, 2))
        self.weights = data.array("weights", np.int8, (None, LANES))
        self.glances = data.array("glances", np.int8, (GLANCE_PLACES, 2))
        try:
            self.decoder = Decoder(self.lexicon, self.glances, self.weights, round(UNLIKELY * GLANCE_UNIT))
        except ValueError as error:
            raise ModelFileError(str(error)) from None

    @property
    def card(self) -> Mapping[str, Any]:
        return self.data.card

    def save(self, path: str | os.PathLike[str]) -> None:
        self.data.save(path)

    def __reduce__(self) -> tuple[Any, ...]:
        if _shipped.cache_info().currsize and self is _shipped():
            return load, ()
        return Finder, (self.data.for_pickle(),)


def load(path: str | os.PathLike[str] | None = None) -> Finder:
    """Opens a finder's file. Without one it gives the shipped finder, which is opened once."""
    return _shipped() if path is None else modelfile.opened(path, Finder)


@functools.cache
def _shipped() -> Finder:
    return modelfile.opened_with_card(SHIPPED_PATH, Finder)
