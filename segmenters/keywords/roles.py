"""What a word of each tag can be in a keyword."""

import functools
from enum import IntEnum
from typing import NamedTuple

from segmenters.tagging.tagset import UNIVERSAL


class Role(IntEnum):
    UNFIT = 0
    ALONE = 1  # a keyword, but no part of a phrase
    PERSON = 2  # likewise, once a family name and a given name are joined
    VERB = 3
    MODIFIER = 4
    NOUN = 5
    CODE = 6  # a number that ends the phrase that it names


#: A single character after a word with one of these tags is the rest of a longer word, as in 九/星.
BINDING_TAGS = frozenset(("m", "Mg", "h", "b", "j"))


#: A Role, and what a keyword's weight is multiplied by when it ends in such a word.
Fit = tuple[int, float]


class Roles(NamedTuple):
    by_tag: dict[str, Fit]
    otherwise: Fit
    #: whether a number can be a keyword
    numbers: bool


_UNFIT, _NOUN = (Role.UNFIT.value, 0.0), (Role.NOUN.value, 1.0)
_FITS = {
    tag: (role.value, fitness)
    for tags, role, fitness in (
        ("n ns nt nz j vn an", Role.NOUN, 1.0),
        ("nr", Role.PERSON, 1.0),
        ("nx", Role.NOUN, 0.6),
        ("Ng k", Role.NOUN, 0.6),
        ("v vd", Role.VERB, 0.7),
        ("a b h", Role.MODIFIER, 0.3),
        ("i l", Role.ALONE, 0.3),
        ("s t z ad", Role.ALONE, 0.15),
    )
    for tag in tags.split()
}


@functools.lru_cache(maxsize=32)
def roles_for(tags: frozenset[str], phrases: bool) -> Roles:
    """Without `tags` to choose from, a tag of another set, such as a dictionary entry's, counts as a noun."""
    if tags:
        unlisted = dict.fromkeys(UNIVERSAL, (Role.ALONE.value, 1.0)) | _FITS
        return Roles({tag: unlisted.get(tag, _NOUN) for tag in tags}, _UNFIT, numbers=True)
    if not phrases:
        return Roles({}, _NOUN, numbers=False)
    return Roles(dict.fromkeys(UNIVERSAL, _UNFIT) | _FITS, _NOUN, numbers=False)
