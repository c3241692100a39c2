"""Finds methods and models by name. A method's code is imported on first use.

A method is the package `segmenters.NAME`, with `Model` (a Segmenter), `Options` (a dataclass whose
fields all have defaults) and `train(data: TrainingData, options: Options, progress: Progress) -> Model`.
"""

import functools
import importlib
import json
import os
from pathlib import Path
from types import ModuleType
from typing import Any

from segmenters import modelfile
from segmenters.base import Segmenter
from segmenters.errors import ModelFileError, UnknownModelError

#: Each method ships one model of the same name.
METHODS = ("crf", "hmm", "hdp", "elus", "unigram", "md")
DEFAULT_MODEL = "crf"
SHIPPED_DIR = Path(__file__).parent / "models"


def method_module(method: str) -> ModuleType:
    if method not in METHODS:
        raise UnknownModelError(f"there is no method {method!r}; use one of {', '.join(METHODS)}")
    return importlib.import_module(f"segmenters.{method}")


def load(model: str | os.PathLike[str] = DEFAULT_MODEL) -> Segmenter:
    """Opens a shipped model by its name, or a model file by its path."""
    if isinstance(model, str) and model in METHODS:
        return _load_shipped(model)
    if not os.path.exists(model):
        raise UnknownModelError(
            f"there is no model {os.fspath(model)!r}; use one of {', '.join(METHODS)}, or a model file"
        )
    return _open(modelfile.read(model), model)


def shipped_card(name: str) -> dict[str, Any]:
    """The card of a shipped model, without loading the model."""
    card: dict[str, Any] = json.loads((SHIPPED_DIR / f"{name}.json").read_bytes())
    return card


@functools.cache
def _load_shipped(name: str) -> Segmenter:
    path = SHIPPED_DIR / f"{name}.qfm"
    data = modelfile.read(path)
    assert isinstance(data.card, dict)
    data.card.update(shipped_card(name))
    return _open(data, path)


def _open(data: modelfile.ModelData, path: str | os.PathLike[str]) -> Segmenter:
    if data.method not in METHODS:
        raise ModelFileError(
            f"cannot open {path}: it holds a {data.method!r}, not a model this release knows"
        )
    try:
        model: Segmenter = method_module(data.method).Model(data)
    except ModelFileError as error:
        raise ModelFileError(f"cannot open {path}: {error}") from None
    except KeyError as error:
        raise ModelFileError(f"cannot open {path}: it lacks the parameter {error}") from None
    return model
