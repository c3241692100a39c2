"""What each module of `elus` adds, and how well it finds names. Trains several models: about ten minutes."""

import dataclasses
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate

from benchmarks import corpora
from recipes.sources import january
from segmenters import Segmenter, elus, load
from segmenters.evaluation import evaluate
from segmenters.training import Sentence, TrainingData, train

TYPES = {"nr": "person", "ns": "place", "nt": "organisation"}


def trained(corpus: Sequence[Sentence], **options: object) -> Segmenter:
    return train("elus", TrainingData(corpus), options)


def up_to(model: Segmenter, last: str) -> Segmenter:
    """Modules are trained in turn, so dropping the later ones equals training without them."""
    modules = model.data.params["modules"]
    return elus.Model(dataclasses.replace(model.data, params={"modules": modules[: modules.index(last) + 1]}))


def growing_models(corpus: Sequence[Sentence]) -> Iterator[tuple[str, Segmenter]]:
    basic = {"entities": False, "suffixes": 0, "disambiguation": False}
    plain = {**basic, "factoids": False, "derived_words": False}
    yield "Lexicon words, unigram", trained(corpus, **plain, order=1)
    yield "+ trigram", trained(corpus, **plain)
    yield "+ factoids", trained(corpus, **basic, derived_words=False)
    yield "+ derived words", trained(corpus, **basic)
    yield "+ names", trained(corpus, merging=False, suffixes=0, disambiguation=False)
    model = trained(corpus, rough_rules=False)
    yield "+ merging", up_to(model, "merging")
    yield "+ new words", up_to(model, "new_words")
    yield "+ disambiguation", model
    yield "+ rough-set rules (shipped)", load("elus")


def report_modules(corpus: Sequence[Sentence]) -> None:
    gold, vocabulary = corpora.gold("pku-test"), corpora.pku_vocabulary()
    print("| Model | P | R | F1 | Gain | OOV recall | IV recall |\n|---|--:|--:|--:|--:|--:|--:|")

    def row(name: str, model: Segmenter, before: float | None) -> float:
        scores = evaluate(model, gold, vocabulary)
        gain = "" if before is None else f"{scores.f1 - before:+.2f}"
        print(
            f"| {name} | {scores.precision:.2f} | {scores.recall:.2f} | {scores.f1:.2f} | {gain} "
            f"| {scores.oov_recall:.1f} | {scores.iv_recall:.1f} |",
            flush=True,
        )
        return scores.f1

    f1 = None
    for name, model in growing_models(corpus):
        f1 = row(name, model, f1)
    row("Shipped, but with the paper's 25 suffixes", trained(corpus, suffixes=25), f1)
    row("Shipped, but from words without tags", trained([Sentence(words) for words, _ in corpus]), f1)


def report_february() -> None:
    """The shipped model's last modules, on text labelled together with its training corpus."""
    gold = corpora.gold("pd1998-02")
    print("| Up to | F1 on February |\n|---|--:|")
    for last in ("merging", "new_words", "disambiguation"):
        print(f"| {last} | {evaluate(up_to(load('elus'), last), gold).f1:.2f} |", flush=True)


def count_names(model: Segmenter, held_out: Sequence[Sentence]) -> Counter[tuple[str, str]]:
    """A name is right if its two edges and its type are."""
    counts: Counter[tuple[str, str]] = Counter()
    known = model.vocabulary() or ()
    for words, tags in held_out:
        found = model.entities("".join(words))
        counts.update((kind, "found") for kind in found.values())
        for word, tag, end in zip(words, tags or (), accumulate(map(len, words)), strict=True):
            if kind := TYPES.get(tag):
                right, unseen = found.get((end - len(word), end)) == kind, word not in known
                counts[kind, "names"] += 1
                counts[kind, "right"] += right
                counts[kind, "unseen"] += unseen
                counts[kind, "unseen right"] += unseen and right
    return counts


def report_names(corpus: Sequence[Sentence]) -> None:
    edge = len(corpus) * 9 // 10
    print("| Type | Merging | Names | P | R | F1 | Unseen names | Their recall |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    for merging in ("yes", "no"):
        counts = count_names(trained(corpus[:edge], merging=merging), corpus[edge:])
        for kind in TYPES.values():
            names, found, right, unseen = (counts[kind, key] for key in ("names", "found", "right", "unseen"))
            print(
                f"| {kind} | {merging} | {names:,} | {100 * right / found:.1f} | {100 * right / names:.1f} "
                f"| {200 * right / (found + names):.1f} | {unseen:,} "
                f"| {100 * counts[kind, 'unseen right'] / unseen:.1f} |",
                flush=True,
            )


if __name__ == "__main__":
    sentences = january()
    report_modules(sentences)
    print()
    report_february()
    print()
    report_names(sentences)
