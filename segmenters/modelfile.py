"""The one file format of models and indexes: a JSON header, then arrays that are used in place.

    "QIEFEN\\r\\n" | format u32 | header bytes u32 | SHA-256 of the header | header | arrays

Arrays are little-endian and start on 64-byte boundaries. The header holds their SHA-256.
"""

import hashlib
import json
import math
import os
import re
import struct
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from segmenters.errors import ModelFileError

FORMAT = 1
_MAGIC = b"QIEFEN\r\n"
_PREFIX = struct.Struct("<8sII32s")
_ALIGNMENT = 64
_ARRAY_TYPE = re.compile(r"[<|>][a-zA-Z]\d+")
_Part = TypeVar("_Part")


def _padding(size: int) -> int:
    return -size % _ALIGNMENT


@dataclass(frozen=True, eq=False)
class ModelData:
    """All that a model is: `params` and `arrays` decide its answers, `card` describes it."""

    method: str
    params: Mapping[str, Any]
    arrays: Mapping[str, NDArray[Any]]
    card: Mapping[str, Any] = field(default_factory=dict)
    verified_digest: str | None = field(default=None, init=False, repr=False)

    @cached_property
    def fingerprint(self) -> str:
        """Changes whenever the model's answers could, and not with its card."""
        identity = json.dumps([self.method, self.params, self._layout(), self._digest], sort_keys=True)
        return hashlib.sha256(identity.encode()).hexdigest()[:16]

    def array(self, name: str, dtype: DTypeLike, shape: tuple[int | None, ...] = (None,)) -> NDArray[Any]:
        """The array `name`, checked for a kernel's use. None in `shape` stands for any length."""
        found = self.arrays.get(name)
        if (
            found is None
            or found.dtype != np.dtype(dtype)
            or found.ndim != len(shape)
            or any(wanted not in (None, size) for wanted, size in zip(shape, found.shape, strict=True))
        ):
            raise ModelFileError(f"its array {name!r} is missing or has the wrong type or shape")
        return np.ascontiguousarray(found)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file whole or not at all."""
        unfinished = Path(f"{os.fspath(path)}.{os.getpid()}.part")
        try:
            with unfinished.open("wb") as file:
                file.writelines(self._pieces())
                file.flush()
                os.fsync(file.fileno())
            unfinished.replace(path)
        except OSError as error:
            raise type(error)(error.errno, error.strerror, os.fspath(path)) from None
        finally:
            unfinished.unlink(missing_ok=True)

    def for_pickle(self) -> "ModelData":
        """The same content, without the digests that were worked out from it."""
        return ModelData(self.method, self.params, dict(self.arrays), self.card)

    def to_bytes(self) -> bytes:
        return b"".join(self._pieces())

    def _pieces(self) -> Iterator[bytes | memoryview]:
        fields = {
            "method": self.method,
            "params": self.params,
            "card": self.card,
            "arrays": self._layout(),
            "sha256": self._digest,
        }
        header = json.dumps(fields, ensure_ascii=False).encode()
        header += b" " * _padding(_PREFIX.size + len(header))
        yield _PREFIX.pack(_MAGIC, FORMAT, len(header), hashlib.sha256(header).digest())
        yield header
        yield from self._payload()

    def _layout(self) -> list[tuple[str, str, tuple[int, ...]]]:
        return [(name, array.dtype.str, array.shape) for name, array in self.arrays.items()]

    def _payload(self) -> Iterator[memoryview]:
        for array in self.arrays.values():
            yield np.ascontiguousarray(array).reshape(-1).view(np.uint8).data
            yield memoryview(bytes(_padding(array.nbytes)))

    @cached_property
    def _digest(self) -> str:
        if self.verified_digest:
            return self.verified_digest
        digest = hashlib.sha256()
        for piece in self._payload():
            digest.update(piece)
        return digest.hexdigest()


def read(path: str | os.PathLike[str]) -> ModelData:
    """Reads a file into memory, which the processes that are forked later share.

    A mapped file would kill the process when it is written over, and would lack numpy's huge pages.
    """
    try:
        with open(path, "rb") as file:
            content = _aligned(os.fstat(file.fileno()).st_size)
            return _opened(content[: file.readinto(content)].toreadonly(), path)
    except OSError as error:
        raise ModelFileError(f"cannot open {path}: {error.strerror}") from error


def opened(path: str | os.PathLike[str], make: Callable[[ModelData], _Part]) -> _Part:
    """What `make` makes of a file. If it refuses the content, the error names the file."""
    data = read(path)
    try:
        return make(data)
    except ModelFileError as error:
        raise ModelFileError(f"cannot open {path}: {error}") from None


def opened_with_card(path: Path, make: Callable[[ModelData], _Part]) -> _Part:
    """As `opened`, for a shipped file, whose card is completed by the JSON file beside it."""

    def completed(data: ModelData) -> _Part:
        assert isinstance(data.card, dict)
        data.card.update(json.loads(path.with_suffix(".json").read_bytes()))
        return make(data)

    return opened(path, completed)


def from_bytes(content: bytes, name: str) -> ModelData:
    """As `read`. Errors call the content by `name`."""
    copy = _aligned(len(content))
    copy[:] = content
    return _opened(copy.toreadonly(), name)


def _aligned(size: int) -> memoryview:
    room = np.empty(size + _ALIGNMENT, np.uint8)
    return room[_padding(room.ctypes.data) :][:size].data


def _opened(content: memoryview, name: object) -> ModelData:
    try:
        return _parse(content)
    except ModelFileError as error:
        raise ModelFileError(f"cannot open {name}: {error}") from None
    except (KeyError, TypeError, ValueError, OverflowError, RecursionError) as error:
        raise ModelFileError(f"cannot open {name}: its header is corrupt ({error})") from error


def _parse(content: memoryview) -> ModelData:
    if len(content) < _PREFIX.size:
        raise ModelFileError("it is truncated, or not a Qiefen file")
    magic, version, header_size, header_digest = _PREFIX.unpack_from(content)
    if magic != _MAGIC:
        raise ModelFileError("it is not a Qiefen file; `qiefen train`, `index` and `pull` make those")
    if version > FORMAT:
        raise ModelFileError(f"its format {version} is newer than this release's {FORMAT}; upgrade Qiefen")
    header = content[_PREFIX.size : _PREFIX.size + header_size]
    payload = content[_PREFIX.size + header_size :]
    if len(header) < header_size:
        raise ModelFileError("it is truncated; copy or build it again")
    if version != FORMAT or hashlib.sha256(header).digest() != header_digest:
        raise ModelFileError("its header is corrupt; copy or build it again")
    fields = json.loads(bytes(header))
    if not (
        isinstance(fields["method"], str) and all(type(fields[key]) is dict for key in ("params", "card"))
    ):
        raise ValueError("a field has the wrong type")
    arrays, offset = {}, 0
    for name, dtype, shape in fields["arrays"]:
        if not (isinstance(name, str) and _ARRAY_TYPE.fullmatch(dtype) and all(size >= 0 for size in shape)):
            raise ValueError(f"its array {name!r:.30} has no valid type and shape")
        count = math.prod(shape)
        size = count * np.dtype(dtype).itemsize
        if offset + size + _padding(size) > len(payload):
            raise ModelFileError("it is truncated; copy or build it again")
        arrays[name] = np.frombuffer(payload, dtype, count, offset).reshape(shape)
        offset += size + _padding(size)
    if hashlib.sha256(payload).hexdigest() != fields["sha256"]:
        raise ModelFileError("it is corrupt (wrong checksum); copy or build it again")
    data = ModelData(fields["method"], fields["params"], arrays, fields["card"])
    object.__setattr__(data, "verified_digest", fields["sha256"])
    return data
