"""Keeps a query out of an engine's syntax, and an engine's markup out of a snippet."""

import html
import re
import unicodedata

from segmenters.lookup import Snippet

LONGEST_SNIPPET = 500
_TAG = re.compile(r"(</?[A-Za-z][^<>]*>)")


def without_syntax(query: str) -> str:
    """For engines that have operators but no way to escape them: only lower-case words are left."""
    kept = (character if unicodedata.category(character)[0] in "LMN" else " " for character in query)
    return " ".join("".join(kept).lower().split())


def plain_snippet(text: str) -> Snippet:
    return Snippet(text[:LONGEST_SNIPPET])


def marked_snippet(markup: str, opening: str, closing: str) -> Snippet:
    """Reads HTML in which the tags `opening` and `closing` enclose each match."""
    text = ""
    start = None
    highlights = []
    for position, part in enumerate(_TAG.split(markup[: 50 * LONGEST_SNIPPET])):
        if position % 2 == 0:
            text = (text + html.unescape(part))[:LONGEST_SNIPPET]
        elif part.replace("'", '"') == opening:
            start = len(text)
        elif part == closing and start is not None:
            if start < len(text):
                highlights.append((start, len(text)))
            start = None
    return Snippet(text, _runs(highlights))


def _runs(highlights: list[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    """Joins adjacent marks of an analyser that knows no words and marks each character by itself."""
    if any(end - start > 1 for start, end in highlights):
        return tuple(highlights)
    runs: list[tuple[int, int]] = []
    for start, end in highlights:
        runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
    return tuple(runs)
