"""`qiefen segment`: files or standard input to words, as a stream."""

import codecs
import dataclasses
from contextlib import closing

import click

from segmenters.pipeline import DROPPABLE, Mode
from segmenters.text.unwrapping import Unwrap
from service.cli import analysis
from service.cli.cutting import Cutter, LineRenderer, WordCells
from service.cli.documents import column_options, into_option, source_of
from service.cli.files import INPUT_FILE
from service.cli.output import bom_option, format_option, write_out
from service.cli.parallel import map_in_order, workers_option
from service.cli.tables import Additions, Column, write_table


@click.command("segment")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@analysis.setup_options
@analysis.lookup_option
@analysis.unwrap_option
@analysis.mode_option("default")
@click.option("--tags", is_flag=True, help="Give each word's part of speech, as word/tag.")
@analysis.tagger_option
@analysis.finder_option
@analysis.choices_option("--drop", DROPPABLE, "Leave out any of")
@analysis.stopwords_option
@column_options
@into_option("words")
@format_option("jsonl", meaning='jsonl writes {"words": [...]} for each line, and keeps its whitespace.')
@click.option("--separator", default=" ", metavar="TEXT", help="Between words in text.  [default: a space]")
@bom_option
@workers_option
def command(
    files: tuple[str, ...],
    setup: analysis.Setup,
    lookup: bool,
    unwrap: Unwrap,
    mode: Mode,
    tags: bool,
    tagger: str | None,
    finder: str | None,
    drop: tuple[str, ...],
    stopwords: str | None,
    column: Column | None,
    into: str | None,
    output_format: str,
    separator: str,
    bom: bool,
    workers: int,
) -> None:
    """Cut FILEs, or standard input, into words: one line out for each line in, in UTF-8."""
    tags, is_json = tags or bool(tagger), output_format == "jsonl"
    if finder and mode != "coarse":
        raise click.UsageError("a finder joins coarse words, so --finder needs --mode coarse")
    flow = setup.open_with(stopwords, tagger, finder, tags, names=mode == "coarse")
    cutter = Cutter(flow, mode, (*drop, "stopwords") if stopwords else drop, tags)
    with source_of(files, column, setup.encoding, unwrap, read_twice=lookup, streams_out=True) as source:
        if lookup:
            cutter = dataclasses.replace(cutter, lookup=analysis.evidence_of(flow, source.texts(cutter.gaps)))
        if column:
            rows = source.rows(Additions(("words", "tags")[: 1 + tags], into, is_json))
            write_table(rows, WordCells(cutter, separator), workers, bom)
        else:
            write_out([codecs.BOM_UTF8] * bom)
            render = LineRenderer(cutter, None if is_json else separator)
            pieces = source.lines(cutter.gaps)
            with closing(map_in_order(render, pieces, workers, render.stays_in_kernels)) as lines:
                write_out(render.joined(lines))
