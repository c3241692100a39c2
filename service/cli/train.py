"""`qiefen train`: a model file from a corpus, raw text or a word list."""

import dataclasses
import time
from pathlib import Path

import click

import segmenters
from segmenters.registry import METHODS
from segmenters.text.corpus import read_corpus, read_texts
from segmenters.text.wordlist import read_word_list
from segmenters.training import TrainingData, parse_options, train
from service.cli.files import INPUT_FILE, check_destination, encoding_option, read_files
from service.cli.progress import progress_bar


class _CommandWithMethodOptions(click.Command):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Made on demand, because it imports every method."""
        defaults = {method: dataclasses.asdict(parse_options(method, {})) for method in METHODS}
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
@click.argument("method", type=click.Choice(METHODS))
@click.option("--out", required=True, type=click.Path(path_type=Path), help="The model file to write.")
@click.option(
    "--corpus",
    multiple=True,
    type=INPUT_FILE,
    help="Segmented text: plain words, word/POS, CoNLL-U, or exported corrections.",
)
@click.option("--raw", multiple=True, type=INPUT_FILE, help="Unsegmented text.")
@click.option("--lexicon", multiple=True, type=INPUT_FILE, help="Known words, as a dictionary file.")
@click.option(
    "--base", metavar="MODEL", help="A model of the same method to continue from: a name or a file."
)
@click.option(
    "--set",
    "options",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_named_values,
    help="An option of the method.",
)
@encoding_option
def command(
    method: str,
    out: Path,
    corpus: tuple[str, ...],
    raw: tuple[str, ...],
    lexicon: tuple[str, ...],
    base: str | None,
    options: dict[str, str],
    encoding: str | None,
) -> None:
    """Train a model, or adapt one. --corpus, --raw, --lexicon and --set may be repeated."""
    check_destination(out, corpus + raw + lexicon)
    parse_options(method, options)  # a typing mistake should not wait for large files to be read
    started = time.monotonic()
    data = TrainingData(
        corpus=read_files(corpus, read_corpus, encoding, required="sentences"),
        raw=read_files(raw, read_texts, encoding, required="text"),
        lexicon=read_files(lexicon, read_word_list, encoding, required="words"),
        base=segmenters.load(base) if base else None,
    )
    with progress_bar() as progress:
        train(method, data, options, progress).save(out)
    click.echo(
        f"Wrote {out} ({out.stat().st_size / 1e6:.1f} MB) in {time.monotonic() - started:.1f} s", err=True
    )
