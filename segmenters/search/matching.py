"""Exact matching: each part of the query stands in the text, with a possible word edge at each end.

The query is never segmented, so it cannot be cut differently from the text.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from segmenters.search._search import WORD_ENDS, WORD_STARTS
from segmenters.search._units import folded, marked_units, past_selectors, shown, shown_places, units
from segmenters.search.inner import searcher_of
from segmenters.text.characters import Kind, code_points, kinds

if TYPE_CHECKING:
    from segmenters.pipeline import Flow


def find(flow: "Flow", text: str, query: str) -> list[tuple[int, int]]:
    """The (start, end) of each part's matches, in order. There are none unless every part has one."""
    parts, plain = _parts(query), folded(text)
    if not parts or not all(part in plain for part in parts):
        return []
    edges = _edges(flow, text)
    matches = [list(_matches(part, plain, edges)) for part in parts]
    spans = sorted(span for found in matches for span in found) if all(matches) else []
    if len(plain) == len(text):
        return spans
    places = shown_places(text)
    return [(places[start], past_selectors(text, places[end - 1] + 1)) for start, end in spans]


def edge_tokens(flow: "Flow", text: str) -> str:
    """What an engine keeps for exact matching, such as `和.se 服.sx 务.xe`."""
    return marked_units(text, _edges(flow, text))


def edge_patterns(query: str) -> list[list[str]]:
    """For each part, the edge tokens that must follow one another. A `?` stands for either mark."""
    patterns = []
    for part in _parts(query):
        spelled, (start, end) = units(part), "??" if _matches_anywhere(part) else "se"
        marks = start + "??" * (len(spelled) - 1) + end
        patterns.append([f"{unit}.{marks[2 * k : 2 * k + 2]}" for k, unit in enumerate(spelled)])
    return patterns


def tokens_like(pattern: str) -> list[str]:
    """Every edge token that one pattern stands for."""
    stem, start, end = pattern[:-2], pattern[-2].replace("?", "sx"), pattern[-1].replace("?", "ex")
    return [stem + first + second for first in start for second in end]


def _parts(query: str) -> list[str]:
    return list(dict.fromkeys(folded(query).split()))


def _matches_anywhere(part: str) -> bool:
    return len(part) == 1 and kinds(code_points(part))[0] == Kind.HAN


def _edges(flow: "Flow", text: str) -> bytes:
    return searcher_of(flow.model).edges(flow.run((shown(text),)), flow.dictionary)


def _matches(part: str, plain: str, edges: bytes) -> Iterator[tuple[int, int]]:
    anywhere, start = _matches_anywhere(part), plain.find(part)
    while start >= 0:
        end = start + len(part)
        if anywhere or (edges[start] & WORD_STARTS and edges[end] & WORD_ENDS):
            yield start, end
            start = plain.find(part, end)
        else:
            start = plain.find(part, start + 1)
