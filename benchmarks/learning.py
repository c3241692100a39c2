"""F1 on the lines that follow a user's corrections, through HTTP. With --plot, redraws the learning curve."""

import sys
from collections.abc import Mapping, Sequence
from itertools import pairwise
from pathlib import Path

import segmenters
from benchmarks import corpora, serving
from benchmarks.timing import table
from segmenters.evaluation import compare
from segmenters.learning import Correction, Learner

Lines = Sequence[Sequence[str]]

CORPORA = ("novel", "medicine", "msr", "classical", "pku", "cityu", "wikipedia")
CORRECTED, EVALUATED = 300, 1500
PLOT = Path(__file__).parent.parent / "docs" / "images" / "learning-curve.png"

_CURVE = (0, 10, 25, 50, 75, 100, 150, 200, 250, CORRECTED)
_PRINTED = (10, 50, 100)  # benchmarks.users has the two ends of the curve
_LINES_A_REQUEST = 100


def split(corpus: str) -> tuple[Lines, Lines]:
    """The lines to correct and the lines to score, of a corpus such as "novel-test"."""
    lines = corpora.gold(corpus)
    return lines[:CORRECTED], lines[CORRECTED : CORRECTED + EVALUATED]


def learned_f1(corrected: Lines, evaluated: Lines) -> float:
    """What the service would score, worked out in this process."""
    learner = Learner(segmenters.load("crf"))
    learner.learn([Correction.from_words(words) for words in corrected])
    return compare(evaluated, learner.cut_many(["".join(words) for words in evaluated])).f1


def _served_f1(client: serving.Client, namespace: str, evaluated: Lines) -> float:
    predicted = []
    for start in range(0, len(evaluated), _LINES_A_REQUEST):
        texts = ["".join(words) for words in evaluated[start : start + _LINES_A_REQUEST]]
        answer = client.call_undegraded("POST", "/segment", {"texts": texts, "namespace": namespace})
        predicted += [result["words"] for result in answer["results"]]
    return compare(evaluated, predicted).f1


def _curve(client: serving.Client, name: str) -> dict[int, float]:
    """F1 by the number of corrected lines, each sent as a request of its own."""
    corrected, evaluated = split(f"{name}-test")
    curve = {0: _served_f1(client, name, evaluated)}
    for start, end in pairwise(_CURVE):
        for words in corrected[start:end]:
            client.call("POST", "/feedback", {"words": words, "namespace": name})
        curve[end] = _served_f1(client, name, evaluated)
    return curve


def _plot(curves: Mapping[str, Mapping[int, float]]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for name, curve in sorted(curves.items(), key=lambda item: -item[1][CORRECTED]):
        axes.plot(list(curve), list(curve.values()), marker="o", markersize=3, label=name)
    axes.set(xlabel="Lines corrected", ylabel=f"Word F1 on the lines after the first {CORRECTED}")
    axes.grid(alpha=0.3)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside right upper", frameon=False)
    figure.savefig(PLOT, dpi=110)


def main() -> None:
    with serving.running() as server:
        client = serving.Client(server.port)
        curves = {name: _curve(client, name) for name in CORPORA}
    rows = [
        [f"{name}-test", f"{len(split(f'{name}-test')[1]):,}", *(f"{curve[count]:.2f}" for count in _PRINTED)]
        for name, curve in curves.items()
    ]
    print(table(["Corpus", "Lines scored", *(f"{count} corrected" for count in _PRINTED)], rows))
    if "--plot" in sys.argv:
        _plot(curves)


if __name__ == "__main__":
    main()
