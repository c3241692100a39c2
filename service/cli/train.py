"""`qiefen train`: a model from a corpus, raw text or a word list; or a tagger, or a finder of names."""

import dataclasses
import time
from pathlib import Path
from typing import Any

import click

import segmenters
from segmenters import entities, tagging
from segmenters.errors import InputError
from segmenters.registry import METHODS
from segmenters.text.corpus import read_corpus_file
from segmenters.text.corpus.labelled import read_entity_file
from segmenters.text.decoding import numbered_lines
from segmenters.text.reading import counted
from segmenters.text.samples import LexiconEntry
from segmenters.text.wordlist import read_dictionary, read_word_list
from segmenters.training import TrainingData, parse_options, train
from service.cli import analysis, files
from service.cli.corpora import read_labelled
from service.cli.documents import column_options, texts_of
from service.cli.files import INPUT_FILE
from service.cli.progress import progress_bar
from service.cli.tables import Column

#: What is trained but is no method of cutting, with its options.
_OTHERS: dict[str, Any] = {"tagger": tagging.Options, "entities": entities.Options}
_TRAINABLE = (*METHODS, *_OTHERS)


def _options_of(method: str, given: dict[str, str]) -> Any:
    if method not in _OTHERS:
        return parse_options(method, given)
    options = dataclasses.asdict(_OTHERS[method]())
    if unknown := given.keys() - options.keys():
        raise InputError(f"{method} has no option {min(unknown)!r}; it has: {', '.join(options)}")
    for name, value in given.items():
        kind = type(options[name])
        try:
            options[name] = kind(value)
        except ValueError:
            raise InputError(f"option {name!r} takes a {kind.__name__}, not {value!r}") from None
    return _OTHERS[method](**options)


def _read_raw(path: str, column: Column | None, encoding: str | None) -> list[str]:
    if not (texts := texts_of([path], column, encoding)):
        raise InputError(f"{files.name_of(path)}: it holds no text")
    return texts


def _read_lexicon(path: str, encoding: str | None, skip_bad_lines: bool) -> list[LexiconEntry]:
    def read(text: str) -> list[LexiconEntry]:
        if skip_bad_lines:
            file = read_dictionary(text, skip_bad_lines=True, ignore_counts=True)
            files.report(
                path, f"read {counted(len(file.entries), 'entry', 'entries')} ({file.form})", file.warnings
            )
            bad = {each.line for each in file.skipped}
            text = "\n".join("" if number in bad else line for number, line in numbered_lines(text))
        return read_word_list(text)

    return files.read_files([path], read, encoding, required="words")


class _CommandWithMethodOptions(click.Command):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Made on demand, because it imports every method."""
        defaults = {method: dataclasses.asdict(_options_of(method, {})) for method in _TRAINABLE}
        with formatter.section("Options for --set, with their defaults"):
            formatter.write_dl(
                (method, " ".join(f"{name}={value}" for name, value in options.items()) or "none")
                for method, options in defaults.items()
            )


def _named_values(ctx: click.Context, param: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    values = {}
    for assignment in given:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise click.BadParameter(f"{assignment!r} is not NAME=VALUE")
        values[name.strip().replace("-", "_")] = value.strip()
    return values


@click.command("train", cls=_CommandWithMethodOptions)
@click.argument("method", type=click.Choice(_TRAINABLE))
@click.option("--out", required=True, type=click.Path(path_type=Path), help="The model file to write.")
@click.option(
    "--corpus",
    multiple=True,
    type=INPUT_FILE,
    help="Segmented text: plain words, word/POS, CoNLL-U, or exported corrections. For entities, text with "
    "marked names.",
)
@click.option("--raw", multiple=True, type=INPUT_FILE, help="Unsegmented text.")
@click.option("--lexicon", multiple=True, type=INPUT_FILE, help="Known words, as a dictionary file.")
@click.option("--base", metavar="MODEL", help="A model of the same method, or a finder, to continue from.")
@click.option("--model", "-m", metavar="MODEL", help="For entities: the model that you will cut with.")
@click.option("--pipeline", type=analysis.NAMED_FILE, help="For entities: a pipeline, in place of --model.")
@click.option(
    "--set",
    "options",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_named_values,
    help="An option of the method.",
)
@column_options
@files.skip_option
@files.encoding_option
def command(
    method: str,
    out: Path,
    corpus: tuple[str, ...],
    raw: tuple[str, ...],
    lexicon: tuple[str, ...],
    base: str | None,
    model: str | None,
    pipeline: str | None,
    options: dict[str, str],
    column: Column | None,
    skip_bad_lines: bool,
    encoding: str | None,
) -> None:
    """Train or adapt a model, a tagger, or a finder of entities.

    --corpus, --raw, --lexicon and --set may be repeated. --column is that of the --raw files, or of the
    --corpus files if there are none.
    """
    if method == "tagger" and (raw or base or not corpus):
        raise click.UsageError("a tagger learns from a tagged --corpus, and takes no --raw or --base")
    if method == "entities" and (raw or lexicon or not corpus):
        raise click.UsageError(
            "a finder learns from a --corpus with marked names, and takes no --raw or --lexicon"
        )
    if method != "entities" and (model or pipeline):
        raise click.UsageError("--model and --pipeline are for entities; to adapt a model, give it as --base")
    setup = analysis.Setup(model, pipeline, (), (), (), False, skip_bad_lines, encoding)
    files.check_destination(out, corpus + raw + lexicon + setup.files)
    parsed = _options_of(method, options)  # a typing mistake should not wait for large files to be read
    started = time.monotonic()
    reading = (None if raw else column, encoding, skip_bad_lines)
    if method == "entities":
        examples = [
            each for path in corpus for each in read_labelled(path, read_entity_file, *reading).examples
        ]
        flow = setup.open_with(finder=base, names=True)
        with progress_bar() as progress:
            entities.train(examples, flow, parsed, progress).save(out)
    else:
        data = TrainingData(
            corpus=[
                each for path in corpus for each in read_labelled(path, read_corpus_file, *reading).sentences
            ],
            raw=[text for path in raw for text in _read_raw(path, column, encoding)],
            lexicon=[entry for path in lexicon for entry in _read_lexicon(path, encoding, skip_bad_lines)],
            base=segmenters.load(base) if base else None,
        )
        with progress_bar() as progress:
            if method == "tagger":
                tagging.train(data.corpus, data.lexicon, parsed, progress).save(out)
            else:
                train(method, data, options, progress).save(out)
    click.echo(
        f"Wrote {out} ({out.stat().st_size / 1e6:.1f} MB) in {time.monotonic() - started:.1f} s", err=True
    )
