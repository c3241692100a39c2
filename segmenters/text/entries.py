"""What a dictionary entry is."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeVar, get_args

from segmenters.errors import InputError, WrongTypeError

#: A word is always one token, a hint is one unless that breaks a sure word, and a split string never is.
EntryKind = Literal["word", "hint", "split"]
ENTRY_KINDS: tuple[EntryKind, ...] = get_args(EntryKind)

MAX_ENTRY_LENGTH = 100  # LONGEST in learning/_entries.pxd
MAX_TAG_LENGTH = 50

_Item = TypeVar("_Item")


class Entry(NamedTuple):
    word: str
    kind: EntryKind
    #: Its part of speech, in whichever tag set the user keeps.
    tag: str | None = None


def check_entry(word: str, split: bool = False) -> None:
    """Raises InputError if `word` cannot be an entry."""
    if not isinstance(word, str):
        raise WrongTypeError(f"a dictionary entry must be a str, not {type(word).__name__}")
    if not word or word.isspace():
        raise InputError("a dictionary entry cannot be empty or only whitespace")
    if len(word) > MAX_ENTRY_LENGTH:
        raise InputError(f"the entry {word[:20]!r}... is longer than {MAX_ENTRY_LENGTH} characters")
    if split and len(word) == 1:
        raise InputError(f"the entry {word!r} is one character, which cannot be split")


def check_kind(kind: object) -> None:
    if kind not in ENTRY_KINDS:
        raise InputError(f"an entry's kind is word, hint or split, not {kind!r:.30}")


def check_tag(tag: object) -> None:
    if tag is not None and not (isinstance(tag, str) and 0 < len(tag) <= MAX_TAG_LENGTH):
        raise InputError(f"a tag is a string of 1 to {MAX_TAG_LENGTH} characters, not {tag!r:.30}")


def listed(items: Iterable[_Item], what: str = "words", or_path: bool = False) -> list[_Item]:
    """Refuses a string, which would pass for a list of its characters. `or_path` offers a file too."""
    due = f"{what} is a list or a Path" if or_path else f"expected a list of {what}"
    if isinstance(items, str | bytes):
        shown = repr(items[:40])
        raise WrongTypeError(f"{due}, not one string; write [{shown}]{f' or Path({shown})' * or_path}")
    try:
        each = iter(items)
    except TypeError:
        raise WrongTypeError(f"{due}, not {type(items).__name__}") from None
    return list(each)
