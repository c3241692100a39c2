"""The pipeline file: a model, corrections and a dictionary, in the container of `modelfile`.

The model is in the file even if it is a shipped one, since another release may ship another under its name.
The corrections are the truth. What was learned from them is kept too, and used if this release learns alike.
"""

import json
import os
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from segmenters import modelfile, registry
from segmenters.base import Segmenter
from segmenters.entities import Finder
from segmenters.errors import ModelFileError, SegmenterError
from segmenters.learning import Correction
from segmenters.modelfile import ModelData
from segmenters.tagging import Tagger
from segmenters.text.entries import Entry

#: Format 2 adds a finder of names. A file without one stays at 1, which older releases open.
FORMAT = 2
_METHOD = "pipeline"


class Contents(NamedTuple):
    model: Segmenter
    corrections: Sequence[Correction] = ()
    entries: Sequence[Entry] = ()
    #: `Learner.snapshot()`. If it is empty or is not that of these corrections, they are learned again.
    learned: bytes = b""
    stopwords: Sequence[str] | None = None
    #: None stands for the shipped one.
    tagger: Tagger | None = None
    #: Where it came from, such as a namespace and its revision.
    origin: Mapping[str, Any] | None = None
    #: None stands for the shipped one.
    finder: Finder | None = None


def pack(contents: Contents) -> ModelData:
    """Its `save` and `to_bytes` give the file."""
    state = {
        "corrections": [(each.text, each.spans) for each in contents.corrections],
        "entries": contents.entries,
        "stopwords": contents.stopwords,
    }
    encoded = json.dumps(state, ensure_ascii=False, separators=(",", ":")).encode("utf-8", "surrogatepass")
    arrays = {"state": np.frombuffer(encoded, np.uint8), "learned": np.frombuffer(contents.learned, np.uint8)}
    params: dict[str, Any] = {"format": 1 if contents.finder is None else 2}
    for name, part in (("model", contents.model), ("tagger", contents.tagger), ("finder", contents.finder)):
        if part is not None:
            data = part.data
            params[name] = {"method": data.method, "params": data.params, "card": data.card}
            arrays |= {f"{name}/{key}": array for key, array in data.arrays.items()}
    return ModelData(_METHOD, params, arrays, contents.origin or {})


def read(path: str | os.PathLike[str]) -> Contents:
    return _opened(modelfile.read(path), path)


def from_bytes(content: bytes) -> Contents:
    return _opened(modelfile.from_bytes(content, "the pipeline"), "the pipeline")


def _opened(data: ModelData, name: object) -> Contents:
    try:
        return _unpack(data)
    except SegmenterError as error:
        raise ModelFileError(f"cannot open {name}: {error}") from None
    except (KeyError, TypeError, ValueError, RecursionError) as error:
        raise ModelFileError(
            f"cannot open {name}: it is corrupt ({error!r:.80}); save or pull it again"
        ) from None


def _unpack(data: ModelData) -> Contents:
    if data.method != _METHOD:
        raise ModelFileError(
            f"it holds a {data.method!r}, not a pipeline; give a model file as the model instead"
        )
    if data.params["format"] > FORMAT:
        raise ModelFileError(
            f"its format {data.params['format']} is newer than this release's; upgrade Qiefen"
        )
    state = json.loads(data.array("state", np.uint8).tobytes().decode("utf-8", "surrogatepass"))
    if state["stopwords"] is not None and not all(isinstance(word, str) for word in state["stopwords"]):
        raise TypeError("a stop word is not a string")
    model_data, tagger = _part(data, "model"), None
    model: Segmenter = registry.method_module(model_data.method).Model(model_data)
    # The shipped copy is shared between processes, and pickles by name.
    if shipped := registry.shipped_name(model):
        model = registry.load_shipped(shipped)
    if "tagger" in data.params:
        tagger = Tagger(_part(data, "tagger"))
    return Contents(
        model,
        [Correction.from_spans(text, spans) for text, spans in state["corrections"]],
        [Entry(*fields) for fields in state["entries"]],
        data.array("learned", np.uint8).tobytes(),
        state["stopwords"],
        tagger,
        data.card,
        Finder(_part(data, "finder")) if "finder" in data.params else None,
    )


def _part(data: ModelData, name: str) -> ModelData:
    fields, prefix = data.params[name], f"{name}/"
    if not isinstance(fields["params"], dict) or not isinstance(fields["card"], dict):
        raise TypeError(f"a field of its {name} has the wrong type")
    arrays = {key.removeprefix(prefix): array for key, array in data.arrays.items() if key.startswith(prefix)}
    return ModelData(fields["method"], fields["params"], arrays, fields["card"])
