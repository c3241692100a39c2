"""`qiefen evaluate`: a model's word scores on a segmented corpus."""

import dataclasses
import json

import click

from segmenters.evaluation import Scores, compare
from segmenters.text.corpus import read_corpus
from segmenters.text.wordlist import read_word_list
from service.cli.analysis import Analyser, dictionary_option, model_option
from service.cli.files import INPUT_FILE, encoding_option, read_files
from service.cli.progress import progress_bar

_BATCH_SENTENCES = 1000
_LABELS = {
    "precision": "Precision",
    "recall": "Recall",
    "f1": "F1",
    "oov_rate": "OOV rate",
    "oov_recall": "OOV recall",
    "iv_recall": "IV recall",
    "crossings": "Crossings",
}


def _table(scores: Scores) -> str:
    values = {label: getattr(scores, field) for field, label in _LABELS.items()}
    rows = {label: "n/a" if value is None else f"{value:.2f}" for label, value in values.items()}
    return "\n".join(f"{label:<10} {value:>8}" for label, value in {**rows, "Words": scores.words}.items())


@click.command("evaluate")
@click.argument("gold", type=INPUT_FILE)
@model_option
@dictionary_option
@click.option(
    "--vocabulary",
    type=INPUT_FILE,
    help="The words that are in vocabulary, as a dictionary file.  [default: the model's training words]",
)
@click.option("--format", "output_format", type=click.Choice(["text", "json"]), default="text")
@encoding_option
def command(
    gold: str,
    model: str,
    dictionaries: tuple[str, ...],
    vocabulary: str | None,
    output_format: str,
    encoding: str | None,
) -> None:
    """Score a model against the segmented corpus GOLD.

    The scores are in percent. Crossings are the places, per 1,000 words, where the model's words and the
    corpus's overlap and neither holds the other, so that no difference of standard explains them.
    """
    analyser = Analyser(model, dictionaries, encoding)
    sentences = [
        sentence.words for sentence in read_files([gold], read_corpus, encoding, required="sentences")
    ]
    known = analyser.model.vocabulary()
    if vocabulary:
        known = {entry.word for entry in read_files([vocabulary], read_word_list, encoding, required="words")}
    predicted: list[list[str]] = []
    with progress_bar(delay=1) as progress:
        for start in range(0, len(sentences), _BATCH_SENTENCES):
            texts = ["".join(words) for words in sentences[start : start + _BATCH_SENTENCES]]
            predicted += analyser.analyse(texts).words()
            progress("Segmenting", len(predicted), len(sentences))
    scores = compare(sentences, predicted, known)
    click.echo(json.dumps(dataclasses.asdict(scores)) if output_format == "json" else _table(scores))
    if known is None:
        click.echo("This model keeps no vocabulary: give --vocabulary for OOV and IV recall.", err=True)
