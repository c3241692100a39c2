"""`qiefen idf`: an IDF table from the user's own documents."""

import itertools
from pathlib import Path

import click

from segmenters.errors import InputError
from segmenters.keywords import count_idf
from segmenters.text.unwrapping import Unwrap
from service.cli import analysis
from service.cli.documents import column_options, documents, lines_option
from service.cli.files import INPUT_FILE, check_destination, draft_of, note
from service.cli.tables import Column


@click.command("idf")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@click.option("--out", required=True, type=click.Path(path_type=Path), help="The table to write.")
@lines_option
@column_options
@click.option(
    "--least",
    type=click.IntRange(1),
    default=1,
    metavar="N",
    help="Leave out words that are in fewer documents.  [default: 1]",
)
@analysis.setup_options
@analysis.unwrap_option
def command(
    files: tuple[str, ...],
    out: Path,
    lines: bool,
    column: Column | None,
    least: int,
    setup: analysis.Setup,
    unwrap: Unwrap,
) -> None:
    """Count how rare each word is in your documents, for `qiefen keywords --idf`.

    Give it the model and the hints with which you will ask for keywords. With --column, each row is a
    document.
    """
    check_destination(out, files + setup.files)
    pipeline = setup.open()
    lines = lines or column is not None
    read = documents(files, column, setup.encoding, unwrap, whole=not lines)
    texts = (each.text for each in read if each.text.strip())
    first = list(itertools.islice(texts, 2))
    if len(first) < 2:
        remedy = "" if lines else "; give several files, or --lines if each line is a document"
        raise InputError(f"an IDF table needs at least two documents{remedy}")
    # Keywords rank coarse words. The others are for `keywords.extract` over a default cut.
    cuts = (
        pipeline.cut(text, "default", ["punctuation"]) + pipeline.cut(text, "coarse", ["punctuation"])
        for text in itertools.chain(first, texts)
    )
    table = count_idf(cuts, least)
    with draft_of(out) as draft:
        table.save(draft)
    note(f"Wrote {out} ({len(table):,} words)")
