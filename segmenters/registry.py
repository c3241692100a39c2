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

METHODS = ("crf", "hmm", "hdp", "elus", "unigram", "md")
#: Each method ships a model of its own name, and `general` is a second model of the method crf.
SHIPPED = ("crf", "general", "hmm", "hdp", "elus", "unigram", "md")
#: What `default_model` gives unless QIEFEN_MODEL is set.
DEFAULT_MODEL = "crf"
SHIPPED_DIR = Path(__file__).parent / "models"


def method_module(method: str) -> ModuleType:
    if method not in METHODS:
        raise UnknownModelError(f"there is no method {method!r}; use one of {', '.join(METHODS)}")
    return importlib.import_module(f"segmenters.{method}")


def default_model() -> str:
    """The name of the model that is used where none is asked for."""
    name = os.environ.get("QIEFEN_MODEL", "").strip() or DEFAULT_MODEL
    if name not in SHIPPED:
        raise UnknownModelError(
            f"QIEFEN_MODEL is {name!r}, which is not a shipped model; set it to one of {', '.join(SHIPPED)}"
        )
    return name


def load(model: str | os.PathLike[str] | None = None) -> Segmenter:
    """Opens a shipped model by its name, a model file by its path, or else the default model."""
    if model is None:
        return load_shipped(default_model())
    # "general" was once a free name, so a user's own model file may have it.
    if isinstance(model, str) and model in SHIPPED and (model in METHODS or not _is_model_file(model)):
        return load_shipped(model)
    if not os.path.exists(model):
        raise UnknownModelError(
            f"there is no model {os.fspath(model)!r}; use one of {', '.join(SHIPPED)}, or a model file"
        )
    return modelfile.opened(model, _model_of)


def _is_model_file(path: str) -> bool:
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return file.read(6) == b"QIEFEN"


def shipped_name(model: Segmenter) -> str | None:
    """The name under which this very model is shipped, or None for any other."""
    name = model.card.get("name")
    if isinstance(name, str) and name in SHIPPED and load_shipped(name).fingerprint == model.fingerprint:
        return name
    return None


def shipped_card(name: str) -> dict[str, Any]:
    """The card of a shipped model, without loading the model."""
    card: dict[str, Any] = json.loads((SHIPPED_DIR / f"{name}.json").read_bytes())
    return card


@functools.cache
def load_shipped(name: str) -> Segmenter:
    """Opens one of SHIPPED, once in a process. The name is never read as a path."""
    if name not in SHIPPED:
        raise UnknownModelError(f"there is no shipped model {name!r}; use one of {', '.join(SHIPPED)}")
    model = modelfile.opened_with_card(SHIPPED_DIR / f"{name}.qfm", _model_of)
    model.reopen = (load_shipped, (name,))
    return model


def _model_of(data: modelfile.ModelData) -> Segmenter:
    if data.method not in METHODS:
        raise ModelFileError(f"it holds a {data.method!r}, not a model this release knows")
    try:
        model: Segmenter = method_module(data.method).Model(data)
    except KeyError as error:
        raise ModelFileError(f"it lacks the parameter {error}") from None
    return model
