"""Zero-width spaces, soft hyphens and their like, which web pages and editors leave inside words."""

import re
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from segmenters.text.characters import INVISIBLE, Kind, code_points, from_code_points
from segmenters.text.gaps import Gaps, Rule, Stage

_ANY_INVISIBLE = re.compile(f"[{INVISIBLE}]")
# Between emoji, and in scripts such as Thai or Arabic, these characters mean something.
_NEIGHBOURS = (Kind.HAN, Kind.DIGIT, Kind.LETTER, Kind.PUNCTUATION, Kind.SYMBOL)


def visible(text: str) -> str:
    return _ANY_INVISIBLE.sub("", text)


def hidden_slots(literal: Gaps) -> NDArray[np.bool_]:
    """[slots] the characters to read as absent. One that a dictionary entry spells out is not among them."""
    invisible = np.isin(literal.codes, code_points(INVISIBLE))
    slots = np.arange(len(invisible))
    # Slot -1 ends a text, so it also stands for "nothing before".
    before = np.maximum.accumulate(np.where(invisible, -1, slots))
    after = np.minimum.accumulate(np.where(invisible, len(slots), slots)[::-1])[::-1]
    ordinary = np.isin(literal.kinds, _NEIGHBOURS)
    listed = (literal.stages == Stage.DICTIONARY) & (literal.scores < 0)
    hidden: NDArray[np.bool_] = invisible & ordinary[before] & ordinary[after] & ~listed
    return hidden


def see_through(literal: Gaps, analyse: Callable[[list[str]], Gaps]) -> bool:
    """Decides `literal` as `analyse` decides its texts without their hidden characters, if they have any.

    A hidden character inside a word stays in it, and one between two words stands alone. A corrected
    sentence keeps its own decisions.
    """
    hidden = hidden_slots(literal)
    if not hidden.any():
        return False
    texts = list(literal.texts)
    for index in np.flatnonzero(np.logical_or.reduceat(hidden, literal.starts[:-1])).tolist():
        slots = literal.slots(index)
        texts[index] = from_code_points(literal.codes[slots][~hidden[slots]][:-1])
    seen = analyse(texts)
    source: NDArray[np.int64] = np.cumsum(~hidden) - ~hidden
    taken = (literal.stages != Stage.SENTENCE) & (literal.rules != Rule.HARD_JOIN)
    literal.scores = np.where(taken, seen.scores[source], literal.scores)
    literal.stages = np.where(taken, seen.stages[source], literal.stages)
    literal.rules = np.where(taken, seen.rules[source], literal.rules)
    return True


def analysed_as_shown(unscored: Gaps, analyse: Callable[[list[str]], Gaps]) -> bool:
    """For a model: as `see_through`, so that it need not score the hidden characters at all."""
    unscored.enforce_rules(Rule.HARD_CUT)
    return see_through(unscored, analyse)
