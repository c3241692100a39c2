"""Qiao and Sun's use of highlights (2009, sections 3.2 and 3.3)."""

from collections import Counter
from collections.abc import Mapping, Sequence

from segmenters.lookup.snippet import Snippet
from segmenters.text.characters import fold


def segment_frequencies(query: str, snippets: Sequence[Snippet]) -> Counter[str]:
    """How often each part of the folded query is a highlight."""
    query = fold(query)
    counts = Counter(snippet.text[start:end] for snippet in snippets for start, end in snippet.highlights)
    segments: Counter[str] = Counter()
    for highlight, count in counts.items():
        if highlight and (segment := fold(highlight)) in query:
            segments[segment] += count
    return segments


def reconstruct(query: str, frequencies: Mapping[str, int], current: int) -> int:
    """The path that makes words of the segments, most frequent first.

    Characters that no segment covers keep the cuts of the path `current`.
    """
    query = fold(query)
    path, tagged = current, 0
    for segment in sorted(frequencies, key=lambda segment: (-frequencies[segment], -len(segment), segment)):
        for start in range(len(query)):
            characters = ((1 << len(segment)) - 1) << start
            if query.startswith(segment, start) and not tagged & characters:
                tagged |= characters
                path = path & ~characters | 1 << start | 1 << (start + len(segment))
    return path


def segmentation_distance(first: int, second: int) -> int:
    """The fewest insertions and deletions of cuts that turn one path into the other."""
    return (first ^ second).bit_count()


def nearest(path: int, candidates: Sequence[int]) -> int:
    """The candidate nearest to `path`; of equally near ones, the first."""
    return min(candidates, key=lambda candidate: segmentation_distance(path, candidate))
