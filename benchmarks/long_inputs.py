"""The time that the lattice takes on long texts, and `qiefen index` on 100 MB."""

import argparse
import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import segmenters
from benchmarks import corpora
from segmenters.lattice import uncertain_spans, word_confidences
from segmenters.lookup import TextIndex, doubtful_spans, queries, settle

_INDEX_BYTES = 100_000_000


def lattice() -> None:
    model, news = segmenters.load("crf"), "".join(corpora.texts("pd1998-02"))
    texts = {"News": news, "News without punctuation": "".join(filter(str.isalpha, news))}
    texts["One repeated character"] = "哈" * 1_000_000
    print("| Text | 100,000 characters | 1,000,000 characters |\n|---|---|---|")
    for name, text in texts.items():
        cells = []
        for size in (100_000, 1_000_000):
            started = time.process_time()
            gaps = model.analyse([text[:size]])
            uncertain_spans(model, gaps)
            word_confidences(model, gaps, 0)
            cells.append(f"{time.process_time() - started:.2f} s")
        print(f"| {name} | {' | '.join(cells)} |")


def _write_text(path: Path) -> None:
    """Random triples of real clauses: no line repeats, and every phrase does."""
    clauses, pick = "，".join(corpora.texts("pd1998-02")).split("，"), random.Random(0)
    with path.open("wb") as file:
        while file.tell() < _INDEX_BYTES:
            file.write(("，".join(pick.choices(clauses, k=3)) + "\n").encode())


def index() -> None:
    with tempfile.TemporaryDirectory() as folder:
        source, out = Path(folder, "text"), Path(folder, "index")
        _write_text(source)
        started = time.perf_counter()
        subprocess.run([sys.executable, "-m", "service.cli", "index", source, "--out", out], check=True)
        indexing = time.perf_counter() - started
        used, size = resource.getrusage(resource.RUSAGE_CHILDREN), out.stat().st_size
        opened, model = TextIndex.open(out), segmenters.load("crf")
        gaps = model.analyse(corpora.texts("pku-test")[:300])
        spans = doubtful_spans(model, gaps)
        started = time.process_time()
        snippets = {query: opened.search(query) for query in queries(gaps, spans)}
        searched = time.process_time()
        settle(model, gaps, spans, snippets, index=opened)
        search, rerank = (
            1000 * t / len(snippets) for t in (searched - started, time.process_time() - searched)
        )
    print("| Indexing 100 MB | Peak memory | Index file | A search | Re-ranking |\n|---|---|---|---|---|")
    print(
        f"| {indexing:.0f} s | {used.ru_maxrss / 1000:.0f} MB | {size / 1e6:.0f} MB "
        f"| {search:.1f} ms | {rerank:.1f} ms |"
    )


if __name__ == "__main__":
    tables = {"lattice": lattice, "index": index}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    tables[parser.parse_args().table]()
