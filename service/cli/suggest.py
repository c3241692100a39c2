"""`qiefen suggest`: the clauses of raw text that are most worth correcting."""

import math

import click

from segmenters.text.unwrapping import Unwrap
from service.cli import analysis
from service.cli.documents import column_options, documents
from service.cli.files import INPUT_FILE, note
from service.cli.output import format_option, json_of, write_out
from service.cli.tables import Column

#: More text would hardly change the choice, and takes over 100 bytes a character.
_ENOUGH_CHARACTERS = 3_000_000


@click.command("suggest")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@click.option(
    "--top", type=click.IntRange(1), default=10, metavar="N", help="The most clauses.  [default: 10]"
)
@format_option("jsonl")
@column_options
@analysis.setup_options
@analysis.unwrap_option
def command(
    files: tuple[str, ...],
    top: int,
    output_format: str,
    column: Column | None,
    setup: analysis.Setup,
    unwrap: Unwrap,
) -> None:
    """Pick the clauses of your text that are most worth correcting, and show how they are cut.

    Save them in a file, move the spaces that are wrong, and give the file to any command as
    --corrections. With it, this command picks the next ones.
    """
    pipeline = setup.open()
    read = [each for each in documents(files, column, setup.encoding, unwrap) if each.text.strip()]
    step = math.ceil(sum(len(each.text) for each in read) / _ENOUGH_CHARACTERS)
    if 1 < step < len(read):
        note(f"The text is long, so one line in {step} is read.")
        read = read[::step]
    found = pipeline.suggest([each.text for each in read], top)
    for each in found:
        source = read[each.index]
        place = {"file": click.format_filename(source.file), "line": source.line}
        record = {"words": each.words, "new_words": each.new_words} | place
        write_out([json_of(record) if output_format == "jsonl" else " ".join(each.words).encode(), b"\n"])
    if new_words := list(dict.fromkeys(word for each in found for word in each.new_words)):
        note(f"New words in these clauses: {' '.join(new_words)}")
    if not found:
        note("Nothing is left to correct in this text." if read else "There is no text to choose from.")
