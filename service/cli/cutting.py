"""What `qiefen segment` asks of its Pipeline, and the lines that it writes."""

import bisect
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, filterfalse
from operator import itemgetter
from typing import Any, NamedTuple

from segmenters.pipeline import Flow, Lookup, Mode, word_arrays
from segmenters.pipeline._words_utf8 import joined_lines
from segmenters.text.gaps import Gaps
from service.cli.output import json_of
from service.cli.streaming import LinePart

#: A text's words, and their tags if those were asked for.
Cut = tuple[list[str], list[str] | None]

_WORD, _START, _END, _TAG = itemgetter(0), itemgetter(1), itemgetter(2), itemgetter(1)
_BYTES_OF_TAGS_IN_MEMORY = 1 << 22


@dataclass(frozen=True)
class Cutter:
    flow: Flow
    mode: Mode
    drop: tuple[str, ...]
    tags: bool
    lookup: Lookup = False

    def gaps(self, texts: list[str]) -> Gaps:
        return self.flow.run(texts, self.lookup)

    @property
    def only_cuts(self) -> bool:
        """Whether the result can be written straight from the cuts, with no string for each word."""
        return not (self.tags or self.drop or self.lookup or self.mode == "search")

    def cut(self, texts: list[str]) -> list[Cut]:
        how = (texts, self.mode, self.drop, self.lookup)
        if self.tags:
            return [(list(map(_WORD, pairs)), list(map(_TAG, pairs))) for pairs in self.flow.tag_many(*how)]
        return [(words, None) for words in self.flow.cut_many(*how)]

    def cut_part(self, part: LinePart) -> Cut:
        how = (part.text, self.mode, self.drop, self.lookup)
        if self.drop or self.mode != "default":
            tokens = self.flow.tokenize(*how)
            words, starts, ends = (list(map(field, tokens)) for field in (_WORD, _START, _END))
        else:  # the words join back to the text, which spares a tuple for each
            words = self.flow.cut(*how)
            ends = list(accumulate(map(len, words)))
            starts = [0, *ends]
        own = slice(bisect.bisect(ends, part.start), bisect.bisect_left(starts, part.end))
        # Only a token that is longer than a part reaches beyond it.
        for edge in (own.start, own.stop - 1) if own.start < own.stop else ():
            words[edge] = part.text[max(starts[edge], part.start) : min(ends[edge], part.end)]
        return words[own], list(map(_TAG, self.flow.tag(*how)[own])) if self.tags else None


@dataclass(frozen=True)
class WordCells:
    """The cells that a table gains: the words, and their tags if those were asked for."""

    cutter: Cutter
    separator: str

    def cells(self, texts: list[str], as_json: bool) -> list[Sequence[object]]:
        cuts = self.cutter.cut(texts)
        if as_json:
            return [cut[: 1 + self.cutter.tags] for cut in cuts]
        return [self._joined(words, tags) for words, tags in cuts]

    def columns(self, texts: list[str]) -> list[Any]:
        import pyarrow as pa

        if self.cutter.only_cuts:
            return [self.cutter.flow.cut_arrow(pa.array(texts, pa.string()), 1, mode=self.cutter.mode)]
        cuts = self.cutter.cut(texts)
        return [
            pa.array([cut[k] for cut in cuts], pa.list_(pa.string())) for k in range(1 + self.cutter.tags)
        ]

    def _joined(self, words: list[str], tags: list[str] | None) -> list[str]:
        cells = [self.separator.join(filterfalse(str.isspace, words))]
        if tags is not None:
            pairs = zip(words, tags, strict=True)
            cells.append(self.separator.join([tag for word, tag in pairs if not word.isspace()]))
        return cells


class RenderedPart(NamedTuple):
    words: bytes
    #: Only JSON has them apart from the words.
    tags: bytes
    ends_line: bool


@dataclass(frozen=True)
class LineRenderer:
    cutter: Cutter
    #: None stands for JSON Lines.
    separator: str | None

    def stays_in_kernels(self, batch: list[str] | LinePart) -> bool:
        return isinstance(batch, list) and self.cutter.only_cuts and self.cutter.flow.model.method == "crf"

    def __call__(self, batch: list[str] | LinePart) -> bytes | RenderedPart:
        if isinstance(batch, LinePart):
            words, tags = self.cutter.cut_part(batch)
            if self.separator is None:
                return RenderedPart(json_of(words)[1:-1], json_of(tags or [])[1:-1], batch.ends_line)
            return RenderedPart(_plain(words, tags, self.separator), b"", batch.ends_line)
        if self.cutter.only_cuts:
            gaps = self.cutter.flow.decided(Gaps(batch), self.cutter.mode)
            if self.separator is None:
                return b'{"words":%b}\n' % b'}\n{"words":'.join(word_arrays(gaps))
            return joined_lines(gaps, self.separator.encode())
        cuts = self.cutter.cut(batch)
        if self.separator is None:
            lines = [
                json_of({"words": w} if tags is None else {"words": w, "tags": tags}) for w, tags in cuts
            ]
        else:
            lines = [_plain(words, tags, self.separator) for words, tags in cuts]
        return b"\n".join(lines) + b"\n"

    def joined(self, results: Iterable[bytes | RenderedPart]) -> Iterator[bytes]:
        """The output, with the parts of each long line put together."""
        rest = iter(results)
        for result in rest:
            yield from [result] if isinstance(result, bytes) else self._long_line(result, rest)

    def _long_line(self, part: RenderedPart, rest: Iterator[bytes | RenderedPart]) -> Iterator[bytes]:
        is_json = self.separator is None
        separator, lead = b"," if self.separator is None else self.separator.encode(), b""
        yield b'{"words":[' if is_json else b""
        with tempfile.SpooledTemporaryFile(_BYTES_OF_TAGS_IN_MEMORY) as tags:
            while True:
                if part.words:
                    yield lead + part.words
                    tags.write(lead + part.tags)
                    lead = separator
                if part.ends_line:
                    break
                following = next(rest)
                assert isinstance(following, RenderedPart)
                part = following
            if is_json and self.cutter.tags:
                yield b'],"tags":['
                tags.seek(0)
                yield from iter(lambda: tags.read(_BYTES_OF_TAGS_IN_MEMORY), b"")
        yield b"]}\n" if is_json else b"\n"


def _plain(words: list[str], tags: list[str] | None, separator: str) -> bytes:
    if tags is None:
        return separator.join(filterfalse(str.isspace, words)).encode()
    pairs = zip(words, tags, strict=True)
    return separator.join([f"{word}/{tag}" for word, tag in pairs if not word.isspace()]).encode()
