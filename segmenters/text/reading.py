"""What the readers of dictionaries and corpora share: the tags they know, and what becomes of a bad line."""

import contextlib
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from segmenters.errors import InputError, WrongTypeError
from segmenters.notices import Notice

#: Each line with its number.
Lines = Sequence[tuple[int, str]]

#: With the radicals that PDFs give in place of characters.
HAN = "\u2e80-\u2fd5〇㐀-鿿豈-﫿\U00020000-\U0003ffff"
CHINESE_TAG = re.compile(
    r"(?:[专專]有|[专專]名|[时時][间間]|[处處]所|方位|形容|[区區][别別]|[状狀][态態]|[语語][气氣]|[拟擬][声聲]"
    r"|[专專]有名|普通名|[名动動副代数數量介连連助叹嘆]{1,2})[词詞]|人名|地名|[专專]名|[机機][构構]名|成[语語]"
)
# Those of jieba, People's Daily, HanLP, THULAC, LAC, the Penn Chinese Treebank and Universal Dependencies.
KNOWN_TAG = re.compile(
    r"[a-z]|[A-Za-z]g|a[dn]|df|mq|n[rstzxw]|nrt|nrfg|r[rz]|u[djlvz]|v[dinq]|eng"
    r"|nr[fj12]|nsf|nt[chosu]|ntc[bfh]|nth|n[bfhilmnp]|nb[acp]|nh[dm]|ni[cst]|nmc|nn[dt]|g[bcimp]|gbc"
    r"|[abdv]l|v[fx]|q[tv]|ry|xc"
    r"|PER|LOC|ORG|TIME|N[NRT]|V[VA]|JJ|NOUN|PROPN|VERB|ADJ|ADV"
    rf"|{CHINESE_TAG.pattern}"
)

SKIPPING_OFFER = ". To leave out bad lines, set skip_bad_lines (--skip-bad-lines)"

_LINES_NAMED = 5


class SkippedLine(NamedTuple):
    line: int
    detail: str


class BadLines:
    """Refuses the file at its first bad line, or, with `skip`, notes each and lets the reading go on."""

    def __init__(self, skip: bool = False, offer_skipping: bool = False) -> None:
        self.skipped: list[SkippedLine] = []
        self._skip, self._offer_skipping = skip, offer_skipping

    def add(self, number: int, reason: object) -> None:
        """A reason that opens with "is" or "holds" continues the words "line 3"."""
        line = SkippedLine(number, str(reason))
        if not self._skip:
            raise InputError(_told(line) + SKIPPING_OFFER * self._offer_skipping) from None
        self.skipped.append(line)

    def notices(self, anything_read: bool) -> list[Notice]:
        if not self.skipped:
            return []
        if not anything_read:
            raise InputError(f"no line of the file can be read; {_told(self.skipped[0])}")
        count, others = len(self.skipped), [str(line.line) for line in self.skipped[1:]]
        detail = f"Skipped {counted(count, 'bad line')}; {_told(self.skipped[0])}."
        if others:
            detail += f" Also skipped: {'line' if count == 2 else 'lines'} {some(others)}."
        return [Notice("skipped_lines", f"{detail} Mend what you need and load the file again.")]


def _told(line: SkippedLine) -> str:
    return f"line {line.line}{'' if line.detail.startswith(('is ', 'holds ')) else ':'} {line.detail}"


@contextlib.contextmanager
def naming(place: object) -> Iterator[None]:
    """Puts the file, or the place in it, before the message of an error."""
    try:
        yield
    except InputError as error:
        raise (WrongTypeError if isinstance(error, TypeError) else InputError)(f"{place}: {error}") from None


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def some(names: Sequence[str], most: int = _LINES_NAMED) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


def most(holds: Callable[[str], object], lines: Lines) -> bool:
    """Whether it holds for over half of the lines. It stops once that is settled."""
    needed, spare = len(lines) // 2 + 1, (len(lines) - 1) // 2
    for _, line in lines:
        if holds(line):
            needed -= 1
        else:
            spare -= 1
        if needed == 0 or spare < 0:
            break
    return needed == 0
