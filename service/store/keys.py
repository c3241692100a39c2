"""Key names. Keys with one tag live on one Cluster node, so a script may use them together."""

from urllib.parse import quote

from service.store.errors import StoredFormatError

#: The version of the layout and values in Redis, and of backups.
STORED_FORMAT = 1

META_TAG = "meta"
MODELS_TAG = "models"


def key(tag: str, *parts: str) -> str:
    """`qiefen:{tag}:part:part`. Pass users' text through `escape` first."""
    return f"qiefen:{{{tag}}}:{':'.join(parts)}"


def escape(text: str) -> str:
    """`text` with no character that has a meaning in a key or a key pattern."""
    return quote(text, safe="")


def namespace_tag(namespace: str) -> str:
    return f"ns:{escape(namespace)}"


def require_format(found: object, holder: str) -> None:
    if found == STORED_FORMAT:
        return
    if isinstance(found, int) and found > STORED_FORMAT:
        raise StoredFormatError(
            f"{holder} has stored format {found}, but this release reads format {STORED_FORMAT}; "
            "upgrade Qiefen"
        )
    raise StoredFormatError(f"{holder} is damaged: it has no valid stored format")
