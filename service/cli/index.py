"""`qiefen index`: a local search index over raw text."""

import time
from pathlib import Path

import click

from segmenters.lookup import TextIndex
from service.cli.documents import column_options, texts_of
from service.cli.files import INPUT_FILE, check_destination, encoding_option, skip_option
from service.cli.progress import progress_bar
from service.cli.tables import Column


@click.command("index")
@click.argument("files", metavar="TEXT...", nargs=-1, required=True, type=INPUT_FILE)
@click.option("--out", required=True, type=click.Path(path_type=Path), help="The index file to write.")
@column_options
@skip_option
@encoding_option
def command(
    files: tuple[str, ...], out: Path, column: Column | None, skip_bad_lines: bool, encoding: str | None
) -> None:
    """Build a local search index for lookup, from files of raw text (- is standard input).

    Serve it with QIEFEN_SEARCH_INDEX.
    """
    check_destination(out, files)
    started = time.monotonic()
    lines = texts_of(files, column, encoding)
    with progress_bar() as progress:
        progress("sorting", 0, 0)
        index = TextIndex.build(lines)
        index.save(out)
    size, seconds = out.stat().st_size / 1e6, time.monotonic() - started
    click.echo(f"Wrote {out} ({index.characters:,} characters, {size:.1f} MB) in {seconds:.1f} s", err=True)
