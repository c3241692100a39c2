"""`qiefen changes`: what corrections and dictionaries change in a text."""

import click

from segmenters.pipeline.sources import read_corrections
from segmenters.teaching import WordChange
from segmenters.text.unwrapping import Unwrap
from service.cli import analysis
from service.cli.documents import column_options, texts_of
from service.cli.files import INPUT_FILE, note, read_file
from service.cli.output import format_option, json_of, one_line, top_option, write_out
from service.cli.tables import Column


def _shown(change: WordChange, is_json: bool) -> bytes:
    before, after, count, example, *_ = change
    if is_json:
        return json_of({"before": before, "after": after, "count": count, "example": example}) + b"\n"
    cells = (str(count), "/".join(before), "/".join(after), example)
    return ("\t".join(map(one_line, cells)) + "\n").encode(errors="replace")


@click.command("changes")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@top_option(100, "changes")
@click.option(
    "--dry-run",
    type=INPUT_FILE,
    help="Show only what the corrections in this file would change, on top of the other options.",
)
@format_option("jsonl")
@column_options
@analysis.setup_options
@analysis.unwrap_option
def command(
    files: tuple[str, ...],
    top: int,
    dry_run: str | None,
    output_format: str,
    column: Column | None,
    setup: analysis.Setup,
    unwrap: Unwrap,
) -> None:
    """List what your corrections and words change in a text, most frequent first.

    Each line has the count, the words before and after, and an example.
    """
    pipeline = setup.open()
    if not (dry_run or pipeline.learner or pipeline.dictionary):
        raise click.UsageError("say what to compare: give --corrections, --hints, --dictionary or --pipeline")
    tried = None if dry_run is None else read_file(dry_run, read_corrections, setup.encoding)
    found = pipeline.changes(texts_of(files, column, setup.encoding, unwrap), top or None, dry_run=tried)
    write_out(_shown(change, output_format == "jsonl") for change in found)
    if not found:
        note("Nothing is cut otherwise in this text.")
