"""`qiefen evaluate`: scores of words, of their tags or of names, against labelled text."""

import dataclasses
import json
from collections.abc import Callable, Sequence

import click

from segmenters.evaluation import compare
from segmenters.pipeline import Flow, Lookup, Mode
from segmenters.text.corpus.labelled import EntityFile, Example, read_entity_file
from segmenters.text.reading import some
from segmenters.text.samples import Sentence
from segmenters.text.wordlist import read_word_list
from service.cli import analysis
from service.cli.corpora import read_either, read_labelled
from service.cli.documents import column_options
from service.cli.files import INPUT_FILE, Item, naming, note, read_files
from service.cli.output import format_option
from service.cli.progress import progress_bar
from service.cli.tables import Column

_BATCH_SENTENCES = 1000
#: A corpus in which more of the words have tags that the tagger lacks has another tag set.
_MOST_UNKNOWN_TAGS = 0.1
_LABELS = {
    "precision": "Precision",
    "recall": "Recall",
    "f1": "F1",
    "oov_rate": "OOV rate",
    "oov_recall": "OOV recall",
    "iv_recall": "IV recall",
    "crossings": "Crossings",
    "words": "Words",
    "tag_accuracy": "Tag accuracy",
    "cut_and_tagged": "Cut and tagged",
}


def _table(scores: dict[str, float | None]) -> str:
    rows = {
        label: "n/a" if (value := scores[field]) is None else f"{value:.{0 if field == 'words' else 2}f}"
        for field, label in _LABELS.items()
        if field in scores
    }
    width = max(map(len, rows))
    return "\n".join(f"{label:<{width}} {value:>8}" for label, value in rows.items())


def _in_batches(step: str, texts: list[str], work: Callable[[list[str]], list[Item]]) -> list[Item]:
    results: list[Item] = []
    with progress_bar(delay=1) as progress:
        for start in range(0, len(texts), _BATCH_SENTENCES):
            results += work(texts[start : start + _BATCH_SENTENCES])
            progress(step, len(results), len(texts))
    return results


def _tag_scores(
    flow: Flow, corpus: Sequence[Sentence], mode: Mode, lookup: Lookup, demanded: bool
) -> dict[str, float]:
    from segmenters.tagging.evaluation import evaluate, placed

    scores = evaluate(flow.tagger, corpus)
    if (share := sum(scores.unknown_tags.values()) / scores.words) > _MOST_UNKNOWN_TAGS:
        note(
            f"Warning: the corpus has another tag set. The tagger lacks {share:.0%} of its words' tags, "
            f"such as {some(list(scores.unknown_tags))}. Train a tagger on that set, and give it as --tagger."
        )
        if not demanded:
            return {}
    texts = ["".join(sentence.words) for sentence in corpus]
    tagged = _in_batches("Tagging", texts, lambda batch: flow.tag_many(batch, mode, lookup=lookup))
    right = 0
    for (words, tags), pairs in zip(corpus, tagged, strict=True):
        found = set(placed([word for word, _ in pairs], [tag for _, tag in pairs]))
        right += sum(each in found and not each[1].isspace() for each in placed(words, tags or ()))
    return {"tag_accuracy": scores.accuracy, "cut_and_tagged": 100 * right / scores.words}


def _name_scores(flow: Flow, examples: list[Example], lookup: bool, is_json: bool) -> str:
    from segmenters.entities import evaluation

    texts = [text for text, _ in examples]
    evidence = lookup and analysis.evidence_of(flow, texts)
    found = _in_batches("Finding names", texts, lambda batch: flow.entities_many(batch, lookup=evidence))
    scores = evaluation.compare(
        (spans for _, spans in examples),
        ([(start, end, kind) for _, kind, start, end in each] for each in found),
    )
    rows = {
        kind: {field: getattr(each, field) for field in ("precision", "recall", "f1", "names")}
        for kind, each in {**scores.by_kind, "all": scores}.items()
    }
    if is_json:
        return json.dumps(rows.pop("all") | {"by_kind": rows})
    lines = [
        "{:<12} {:>9.2f} {:>7.2f} {:>7.2f} {:>7}".format(kind, *row.values()) for kind, row in rows.items()
    ]
    return "\n".join([f"{'':<12} Precision  Recall      F1   Names", *lines])


@click.command("evaluate")
@click.argument("gold", type=INPUT_FILE)
@column_options
@analysis.setup_options
@analysis.lookup_option
@click.option(
    "--mode", type=click.Choice(["default", "coarse"]), default="default", help="The words to score."
)
@click.option("--tags/--no-tags", default=None, help="Score the tags too.  [default: if GOLD is tagged]")
@analysis.tagger_option
@analysis.finder_option
@click.option(
    "--vocabulary",
    type=INPUT_FILE,
    help="The words that are in vocabulary, as a dictionary file.  [default: the model's training words]",
)
@format_option("json")
def command(
    gold: str,
    column: Column | None,
    setup: analysis.Setup,
    lookup: bool,
    mode: Mode,
    tags: bool | None,
    tagger: str | None,
    finder: str | None,
    vocabulary: str | None,
    output_format: str,
) -> None:
    """Score a model against GOLD: a segmented corpus, or text with marked names.

    The scores are in percent. Crossings are the places, per 1,000 words, where the model's words and the
    corpus's overlap and neither holds the other, so that no difference of standard explains them.
    """
    reader = read_entity_file if finder and mode == "default" else read_either
    file = read_labelled(gold, reader, column, setup.encoding, setup.skip_bad_lines)
    if isinstance(file, EntityFile):
        if tags or tagger or vocabulary:
            raise click.UsageError("GOLD marks names, so --tags, --tagger and --vocabulary do not apply")
        flow = setup.open_with(finder=finder, names=True)
        click.echo(_name_scores(flow, file.examples, lookup, output_format == "json"))
        return
    corpus = file.sentences
    flow = setup.open_with(None, tagger, finder, bool(tags or corpus[0].tags), names=mode == "coarse")
    known = flow.model.vocabulary()
    if vocabulary:
        listed = read_files([vocabulary], read_word_list, setup.encoding, required="words")
        known = {entry.word for entry in listed}
    texts = ["".join(sentence.words) for sentence in corpus]
    evidence = lookup and analysis.evidence_of(flow, texts)
    predicted = _in_batches("Segmenting", texts, lambda batch: flow.cut_many(batch, mode, lookup=evidence))
    scores = dataclasses.asdict(compare([sentence.words for sentence in corpus], predicted, known))
    demanded = bool(tags or tagger)
    if tags is not False and (demanded or all(each.tags and all(each.tags) for each in corpus)):
        with naming(gold):
            scores |= _tag_scores(flow, corpus, mode, evidence, demanded)
    click.echo(json.dumps(scores) if output_format == "json" else _table(scores))
    if known is None:
        note("This model keeps no vocabulary: give --vocabulary for OOV and IV recall.")
