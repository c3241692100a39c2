"""`qiefen discover`: the words of raw text that the model does not know."""

from pathlib import Path

import click

from segmenters.discovery import write_hints
from segmenters.text.reading import counted
from segmenters.text.unwrapping import Unwrap
from service.cli import analysis
from service.cli.documents import column_options, texts_of
from service.cli.files import INPUT_FILE, check_destination, draft_of, note
from service.cli.output import top_option, write_out
from service.cli.tables import Column


@click.command("discover")
@click.argument("files", metavar="[TEXT]...", nargs=-1, type=INPUT_FILE)
@top_option(100, "words")
@click.option("--out", type=click.Path(path_type=Path), help="The file to write.  [default: standard output]")
@column_options
@analysis.setup_options
@analysis.unwrap_option
def command(
    files: tuple[str, ...],
    top: int,
    out: Path | None,
    column: Column | None,
    setup: analysis.Setup,
    unwrap: Unwrap,
) -> None:
    """List the new words of raw text, best first, each with its count and an example.

    Delete the lines that you do not want, and give the file to `qiefen segment --hints`. The words of
    --hints, --dictionary, --corrections and --pipeline count as known.
    """
    if out:
        check_destination(out, files + setup.files)
    words = setup.open().discover(texts_of(files, column, setup.encoding, unwrap), top or None)
    if out:
        with draft_of(out) as draft:
            draft.write_bytes(write_hints(words).encode())
        note(f"Wrote {out} ({counted(len(words), 'word', 'words')})")
    else:
        write_out([write_hints(words).encode()])
    if not words:
        note("No new words were found. A word must stand in at least two different clauses.")
