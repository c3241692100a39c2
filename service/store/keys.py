"""Key names. Keys with one tag live on one Cluster node, so a script may use them together."""

from urllib.parse import quote

from service.store.errors import FormatHeld, StoredFormatError

#: The newest version of the layout and values in Redis, and of backups. It adds hints and tags to a
#: dictionary, and models that are restricted to a namespace.
STORED_FORMAT = 2
#: What uses none of these is still written in this format, so that the first release can share the store.
FIRST_FORMAT = 1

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
    if found in range(FIRST_FORMAT, STORED_FORMAT + 1):
        return
    if isinstance(found, int) and found > STORED_FORMAT:
        raise StoredFormatError(
            f"{holder} has stored format {found}, but this release reads up to {STORED_FORMAT}; "
            "upgrade Qiefen"
        )
    raise StoredFormatError(f"{holder} is damaged: it has no valid stored format")


def require_writable(needed: int, held_at: int, what: str) -> None:
    if needed > held_at:
        raise FormatHeld(
            f"{what} would need stored format {needed}, but the store is held at format {held_at} for an "
            "older release; the operator can unset QIEFEN_STORED_FORMAT once the upgrade is final"
        )
