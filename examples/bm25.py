"""Ranks the lines of a text file for a query: python examples/bm25.py FILE QUERY"""

import sys
from pathlib import Path

import bm25s

import qiefen
from segmenters.text.decoding import decode

DROP = ["stopwords", "punctuation", "space"]


def search(texts: list[str], query: str, top: int = 10) -> list[str]:
    # Search mode for the texts and the default mode for the query: a short word then finds a long one.
    documents = qiefen.cut_many([text.lower() for text in texts], mode="search", drop=DROP)
    words = qiefen.cut(query.lower(), drop=DROP)
    if not words or not any(documents):
        return []
    index = bm25s.BM25()
    index.index(documents, show_progress=False)
    scores = index.get_scores(words)
    return [texts[k] for k in (-scores).argsort(kind="stable")[:top] if scores[k] > 0]


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for line in search(decode(Path(sys.argv[1]).read_bytes()).splitlines(), sys.argv[2]):
        print(line)
