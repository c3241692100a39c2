"""Text in which people have marked names, as examples for a finder of entities."""

from collections import Counter
from typing import NamedTuple

from segmenters.errors import InputError
from segmenters.notices import Notice
from segmenters.text.characters import fold
from segmenters.text.corpus.labelled import records, tokens
from segmenters.text.corpus.labelled.labels import Example, Span
from segmenters.text.decoding import numbered_lines
from segmenters.text.reading import BadLines, SkippedLine, counted, some

__all__ = ["EntityFile", "Example", "read_entity_file"]

_NAMES = {
    "person": "per people name person_name nr nrf nrj nrt nh 人名 人物 姓名",
    "place": "loc location gpe fac address scene ns nsf 地名 地点 地址",
    "organisation": "org organization company government org_name company_name nt ni "
    "机构 机构名 组织 组织名 组织机构 公司",
}
_KINDS = {name: kind for kind, names in _NAMES.items() for name in (kind, *names.split())}


class EntityFile(NamedTuple):
    #: Each text with its spans, in order and without overlaps. A kind is person, place or organisation.
    examples: list[Example]
    #: What the file was understood to be, in a few words.
    form: str
    warnings: list[Notice]
    skipped: list[SkippedLine]


def read_entity_file(text: str, skip_bad_lines: bool = False) -> EntityFile:
    """Raises InputError with the line. Skipping a line leaves out the whole sentence that it is part of."""
    bad = BadLines(skip_bad_lines, offer_skipping=True)
    lines = [(number, line) for number, line in numbered_lines(text) if not line.startswith("```")]
    form, found = (records if records.is_json(lines) else tokens).read(lines, bad)
    examples, others, overlaps = [], Counter[str](), 0
    for sentence, spans in found:
        kinds = [_KINDS.get(fold(label).strip().removesuffix(".nam")) for _, _, label in spans]
        others.update(label for (_, _, label), kind in zip(spans, kinds, strict=True) if kind is None)
        known = {
            _trimmed(sentence, span[0], span[1], kind)
            for span, kind in zip(spans, kinds, strict=True)
            if kind
        }
        kept = _outermost(known)
        overlaps += len(known) - len(kept)
        if sentence.strip():
            examples.append((sentence, kept))
    warnings = bad.notices(anything_read=bool(examples))
    left_out = some([f"{label} ({count:,})" for label, count in others.most_common()], 10)
    if not any(spans for _, spans in examples):
        cause = f"; label them PER, LOC or ORG. Its kinds are {left_out}" if others else ""
        raise InputError(f"it marks no person, place or organisation{cause}")
    if others:
        detail = f"Left out {counted(others.total(), 'span')} of other kinds than persons, places and "
        warnings.append(Notice("other_kinds", f"{detail}organisations: {left_out}."))
    if overlaps:
        warnings.append(
            Notice("overlapping_spans", f"Left out {counted(overlaps, 'span')} overlapping another.")
        )
    return EntityFile(examples, form, warnings, bad.skipped)


def _trimmed(text: str, start: int, end: int, kind: str) -> Span:
    """A selection with the mouse often takes in a space."""
    name = text[start:end]
    start += len(name) - len(name.lstrip())
    return start, start + len(name.strip()), kind


def _outermost(spans: set[Span]) -> list[Span]:
    kept: list[Span] = []
    for span in sorted(spans, key=lambda span: (span[0], -span[1], span[2])):
        if (kept[-1][1] if kept else 0) <= span[0] < span[1]:
            kept.append(span)
    return kept
