"""Ranks the lines of a text file for a query: python examples/bm25.py FILE QUERY"""

import sys
from pathlib import Path

import bm25s

import qiefen
from segmenters.text.decoding import decode


def search(texts: list[str], query: str, top: int = 10) -> list[str]:
    documents, weighted = [qiefen.terms(text) for text in texts], qiefen.query_terms(query)
    if not weighted or not any(documents):
        return []
    index = bm25s.BM25(k1=1.2)
    index.index(documents, show_progress=False)
    scores = sum(weight * index.get_scores([term]) for term, weight in weighted)
    return [texts[k] for k in (-scores).argsort(kind="stable")[:top] if scores[k] > 0]


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for line in search(decode(Path(sys.argv[1]).read_bytes()).splitlines(), sys.argv[2]):
        print(line)
