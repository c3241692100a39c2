"""Large values as lists of pieces, so that no command holds Redis up or runs into its timeout."""

import uuid
from typing import Any

from service.store.keys import MODELS_TAG, key
from service.store.servers.connection import Store

_PIECE_BYTES = 1 << 20
#: What a writer that was killed has staged is gone after this long.
_STAGED_SECONDS = 600


def blob_key(blob: str) -> str:
    return key(MODELS_TAG, "blob", blob)


def pieces_in(size: int) -> int:
    return -(-size // _PIECE_BYTES)


def stage(store: Store, content: bytes) -> str:
    """Writes `content` under a new id. It expires unless a script makes it persist."""
    blob = uuid.uuid4().hex
    for start in range(0, len(content), _PIECE_BYTES):

        def append(client: Any, piece: bytes = content[start : start + _PIECE_BYTES]) -> None:
            client.pipeline().rpush(blob_key(blob), piece).expire(blob_key(blob), _STAGED_SECONDS).execute()

        store.call(MODELS_TAG, append)
    return blob


def read(store: Store, blob: str) -> bytes | None:
    """None if it is gone, or goes while it is read."""
    pieces = []
    for index in range(store.call(MODELS_TAG, lambda client: client.llen(blob_key(blob)))):

        def fetch(client: Any, index: int = index) -> Any:
            return client.lindex(blob_key(blob), index)

        pieces.append(store.call(MODELS_TAG, fetch))
    return b"".join(pieces) if pieces and all(pieces) else None
