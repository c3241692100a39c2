"""`qiefen segment`: files or standard input to words, as a stream."""

import codecs
import dataclasses
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, nullcontext

import click

from segmenters.pipeline import DROPPABLE, Mode
from segmenters.training import Progress, silent
from service.cli import analysis
from service.cli.cutting import Cutter, LineRenderer, write_out
from service.cli.files import INPUT_FILE, naming
from service.cli.inputs import Input, opened, or_standard_input
from service.cli.parallel import map_in_order, usable_cores
from service.cli.progress import progress_bar
from service.cli.streaming import LinePart, batches
from service.cli.tables import Column, RowRenderer, Rows, read_tables


@dataclasses.dataclass(frozen=True)
class _Job:
    inputs: Sequence[Input]
    encoding: str | None
    unwrap: bool
    #: None for plain text.
    column: Column | None
    progress: Progress

    def lines(self, cutter: Cutter) -> Iterator[list[str] | LinePart]:
        for each in self.inputs:
            with naming(each.name):
                yield from batches(each.text(self.encoding, self.progress), cutter.gaps, self.unwrap)

    def rows(self, column: Column, quietly: bool = False) -> Iterator[Rows]:
        tables = ((each.name, each.text(self.encoding, self.progress)) for each in self.inputs)
        return read_tables(tables, column, self.unwrap, quietly)

    def texts(self, cutter: Cutter) -> Iterable[str]:
        if self.column:
            yield from (text for rows in self.rows(self.column, quietly=True) for text in rows.texts)
            return
        for batch in self.lines(cutter):
            yield from [batch.text[batch.start : batch.end]] if isinstance(batch, LinePart) else batch


def _droppable(ctx: click.Context, param: click.Parameter, given: tuple[str, ...]) -> tuple[str, ...]:
    kinds = analysis.comma_separated(ctx, param, given)
    return tuple(click.Choice(DROPPABLE).convert(kind, param, ctx) for kind in kinds)


@click.command("segment")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@analysis.setup_options
@analysis.lookup_option
@analysis.unwrap_option
@click.option(
    "--mode",
    type=click.Choice(["default", "search"]),
    default="default",
    help="search also gives the shorter words inside long ones.",
)
@click.option("--tags", is_flag=True, help="Give each word's part of speech, as word/tag.")
@analysis.tagger_option
@click.option(
    "--drop",
    multiple=True,
    metavar="KIND,...",
    callback=_droppable,
    help=f"Leave out any of: {', '.join(DROPPABLE)}.",
)
@click.option("--stopwords", type=analysis.NAMED_FILE, help="Leave out these words, one on each line.")
@click.option("--column", metavar="NAME", help="Cut this column of a CSV, TSV or JSON Lines table.")
@click.option("--into", metavar="NAME", help="The column to add to the table.  [default: words]")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", "jsonl"]),
    default="text",
    help='jsonl writes {"words": [...]} for each line, and keeps its whitespace.',
)
@click.option("--separator", default=" ", metavar="TEXT", help="Between words in text.  [default: a space]")
@click.option("--bom", is_flag=True, help="Begin with a byte-order mark, which Excel needs to read UTF-8.")
@click.option("--workers", type=click.IntRange(1, 1024), metavar="N", help="[default: one for each core]")
def command(
    files: tuple[str, ...],
    setup: analysis.Setup,
    lookup: bool,
    unwrap: bool,
    mode: Mode,
    tags: bool,
    tagger: str | None,
    drop: tuple[str, ...],
    stopwords: str | None,
    column: str | None,
    into: str | None,
    output_format: str,
    separator: str,
    bom: bool,
    workers: int | None,
) -> None:
    """Cut FILEs, or standard input, into words: one line out for each line in, in UTF-8."""
    if into and column is None:
        raise click.UsageError("--into names the column to add, so it needs --column")
    tags, is_json, workers = tags or bool(tagger), output_format == "jsonl", workers or usable_cores()
    flow = setup.open_with(stopwords, tagger, tags)
    cutter = Cutter(flow, mode, (*drop, "stopwords") if stopwords else drop, tags)
    wanted = None if column is None else Column(column, into, tags, is_json, setup.skip_bad_lines)
    # Words that scroll past on the terminal show the progress themselves, and a bar would garble them.
    bar = nullcontext(silent) if sys.stdout.isatty() else progress_bar("B", delay=1)
    with opened(or_standard_input(files), read_twice=lookup) as inputs, bar as progress:
        job = _Job(inputs, setup.encoding, unwrap, wanted, progress)
        if lookup:
            cutter = dataclasses.replace(cutter, lookup=analysis.evidence_of(flow, job.texts(cutter)))
        write_out([codecs.BOM_UTF8] * bom)
        if wanted:
            with closing(map_in_order(RowRenderer(cutter, separator), job.rows(wanted), workers)) as rows:
                write_out(rows)
        else:
            render = LineRenderer(cutter, None if is_json else separator)
            with closing(map_in_order(render, job.lines(cutter), workers)) as lines:
                write_out(render.joined(lines))
