"""Accuracy and speed of every shipped model. With --write-cards, puts the scores and sizes on their cards."""

import json
import statistics
import sys

import segmenters
from benchmarks import corpora
from benchmarks.timing import line_by_line, median_seconds, table
from segmenters.evaluation import evaluate
from segmenters.registry import SHIPPED, SHIPPED_DIR, shipped_card


def main() -> None:
    golds = {f"{name}-test": corpora.gold(f"{name}-test") for name in corpora.TEST_SETS}
    lines = corpora.texts("msr-test")
    seconds = median_seconds({name: line_by_line(segmenters.load(name).cut, lines) for name in SHIPPED}, 3)
    rows = []
    for name in SHIPPED:
        f1s = {corpus: evaluate(segmenters.load(name), gold).f1 for corpus, gold in golds.items()}
        size = (SHIPPED_DIR / f"{name}.qfm").stat().st_size
        rate = sum(map(len, lines)) / seconds[name] / 1e6
        figures = (*f1s.values(), statistics.mean(f1s.values()), rate)
        rows.append([f"`{name}`", *(f"{figure:.2f}" for figure in figures), f"{size / 1e6:.1f}"])
        if "--write-cards" in sys.argv:
            scores = {corpus: {"f1": round(f1, 2)} for corpus, f1 in f1s.items()}
            card = shipped_card(name) | {"size_bytes": size, "scores": scores}
            text = json.dumps(card, ensure_ascii=False, indent=2)
            (SHIPPED_DIR / f"{name}.json").write_text(text + "\n", "utf-8")
    print(table(["Model", *corpora.TEST_SETS, "mean F1", "M chars/s", "MB"], rows))


if __name__ == "__main__":
    main()
