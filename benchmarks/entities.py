"""Names and coarse words, beside jieba's and LAC's."""

import argparse
import functools
import json
import statistics
from collections.abc import Callable, Sequence
from pathlib import Path

import qiefen
from benchmarks import corpora, tags
from benchmarks.contestants import Cut, open_contestant
from benchmarks.names import names_whole
from benchmarks.timing import line_by_line, median_seconds, table
from segmenters import entities, evaluation
from segmenters.entities.evaluation import compare
from segmenters.entities.kinds import kind_number
from segmenters.entities.labels import Span, checked
from segmenters.tagging.evaluation import placed

Find = Callable[[str], list[Span]]

_TUNING_SETS = ("pd1998-02", "msr-train-tenth", "cityu-train-tenth", "novel-train")
_TUNING_LINES = 3000


def _examples(name: str) -> list[entities.Example]:
    return [(record["text"], record["spans"]) for record in corpora.records(f"entities-{name}")]


def _by_finder(pipeline: qiefen.Pipeline) -> Find:
    return lambda text: [(start, end, kind) for _, kind, start, end in pipeline.entities(text)]


def _by_tags(tag: tags.Tag) -> Find:
    def find(text: str) -> list[Span]:
        pairs = tag(text)
        tagged = placed([word for word, _ in pairs], [label for _, label in pairs])
        return [
            (at, at + len(word), entities.KINDS[n - 1]) for at, word, t in tagged if (n := kind_number(t))
        ]

    return find


def _f1s(find: Find, examples: Sequence[entities.Example]) -> list[str]:
    texts, spans = checked(examples)
    scores = compare(spans, map(find, texts))
    return [f"{each.f1:.1f}" for each in (scores, *scores.by_kind.values())]


def names(tuning: bool) -> str:
    taggers, files = tags.contestants(), ["web-tuning"] if tuning else ["web-test", "news-test"]
    finders = {f"Qiefen, `{name}`": _by_finder(qiefen.Pipeline(name)) for name in ("general", "crf")}
    finders["Qiefen's tags alone"] = _by_tags(taggers["qiefen, `general`"])
    finders |= {name: _by_tags(taggers[name]) for name in (() if tuning else ("LAC", "jieba"))}
    columns = [column for file in files for column in (file, "persons", "places", "organisations")]
    rows = [
        [name, *(f1 for file in files for f1 in _f1s(find, _examples(file)))]
        for name, find in finders.items()
    ]
    return table(["F1", *columns], rows)


def training(tuning: bool) -> str:
    """What a user gains by labelling so many sentences."""
    labelled, base = _examples("web-tuning"), qiefen.Pipeline("general")
    labelled, scored = (labelled[:750], labelled[750:]) if tuning else (labelled, _examples("web-test"))
    rows = [[0, _f1s(_by_finder(base), scored)[0]]]
    for count in (100, 500, len(labelled)):
        trained = qiefen.Pipeline("general", finder=entities.train(labelled[:count], base))
        rows.append([count, _f1s(_by_finder(trained), scored)[0]])
    return table(["Labelled sentences", "F1"], rows)


def _everyday(cut: Cut) -> str:
    lines = Path(__file__).with_name("everyday.jsonl").read_text("utf-8").splitlines()
    cases = list(map(json.loads, lines))
    return f"{sum(set(case['words']) <= set(cut(case['text'])) for case in cases)} of {len(cases)}"


def coarse(tuning: bool) -> str:
    cuts: dict[str, Cut] = {
        f"`{name}`, {mode}": functools.partial(qiefen.Pipeline(name).cut, mode=mode)
        for name in ("general", "crf")
        for mode in ("coarse", "default")
    }
    cuts |= {name: open_contestant(name) for name in (() if tuning else ("LAC", "jieba"))}
    files = _TUNING_SETS if tuning else [f"{name}-test" for name in corpora.TEST_SETS]
    golds = [corpora.gold(name)[: _TUNING_LINES if tuning else None] for name in files]
    rows = []
    for name, cut in cuts.items():
        scores = (evaluation.compare(gold, [cut("".join(words)) for words in gold]) for gold in golds)
        organisations = names_whole(cut, f"entities-web-{'tuning' if tuning else 'test'}", "ORG")
        products = "" if tuning else f"{names_whole(cut, 'products-test'):.2f}"
        crossings = statistics.mean(each.crossings for each in scores)
        rows.append([name, f"{organisations:.1f}", products, f"{crossings:.2f}", _everyday(cut)])
    return table(["", "organisations whole", "products whole", "crossings", "everyday cases"], rows)


def speed(tuning: bool) -> str:
    import rjieba

    pipeline, lines = qiefen.Pipeline("general"), corpora.texts("msr-test")
    calls: dict[str, Callable[[str], object]] = {
        "entities": pipeline.entities,
        "rjieba.tag": rjieba.tag,
        "coarse": functools.partial(pipeline.cut, mode="coarse"),
        "rjieba.cut": rjieba.cut,
    }
    seconds = median_seconds({name: line_by_line(call, lines) for name, call in calls.items()}, rounds=31)
    pairs = (("entities", "rjieba.tag"), ("coarse", "rjieba.cut"))
    return table(
        ["", "beside", "times as fast"], [[a, b, f"{seconds[b] / seconds[a]:.2f}"] for a, b in pairs]
    )


if __name__ == "__main__":
    tables = {"names": names, "training": training, "coarse": coarse, "speed": speed}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(tables)}; by default all")
    parser.add_argument("--tuning", action="store_true", help="measure the tuning sets, not the test sets")
    arguments = parser.parse_args()
    for chosen in arguments.tables or tables:
        print(tables[chosen](arguments.tuning), end="\n\n", flush=True)
