"""`qiefen keywords`: the weightiest words and phrases of each document."""

import click

from segmenters.keywords import METHODS, load_idf
from segmenters.text.unwrapping import Unwrap
from service.cli import analysis
from service.cli.documents import by_option, column_options, documents, lines_option
from service.cli.files import INPUT_FILE
from service.cli.output import format_option, json_of, one_line, top_option, write_out
from service.cli.tables import Column


def _shown(found: list[tuple[str, float]], label: dict[str, str], lines: bool, is_json: bool) -> bytes:
    """`label` names the document's group, or its file where there are several."""
    if is_json:
        keywords = [{"word": word, "weight": round(weight, 6)} for word, weight in found]
        return json_of({**label, "keywords": keywords}) + b"\n"
    if lines:
        return ("\t".join(word for word, _ in found) + "\n").encode()
    start = "".join(f"{one_line(name)}\t" for name in label.values())
    return "".join(f"{start}{word}\t{weight:.4g}\n" for word, weight in found).encode(errors="replace")


@click.command("keywords")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@top_option(10, "keywords")
@click.option("--method", type=click.Choice(METHODS), default="tfidf", show_default=True)
@analysis.only_tags_option
@click.option("--idf", type=analysis.NAMED_FILE, help="Your own IDF table, from `qiefen idf` or jieba.")
@analysis.stopwords_option
@lines_option
@column_options
@by_option
@format_option("jsonl")
@analysis.setup_options
@analysis.tagger_option
@analysis.finder_option
@analysis.lookup_option
@analysis.unwrap_option
def command(
    files: tuple[str, ...],
    top: int,
    method: str,
    tags: tuple[str, ...],
    idf: str | None,
    stopwords: str | None,
    lines: bool,
    column: Column | None,
    output_format: str,
    setup: analysis.Setup,
    tagger: str | None,
    finder: str | None,
    lookup: bool,
    unwrap: Unwrap,
) -> None:
    """Give the keywords of each FILE, or of standard input, with their weights.

    With --column, a table's whole column is one document; or each group of rows, with --by; or each row,
    with --lines.
    """
    is_grouped = column is not None and column.by is not None
    if lines and is_grouped:
        raise click.UsageError("a document is a row or a group of rows; give only one of --lines and --by")
    if idf and method != "tfidf":
        raise click.UsageError(f"--method {method} uses no IDF table; leave out --idf")
    flow = setup.open_with(stopwords, tagger, finder, tags=True, names=True)
    if tags:
        analysis.check_tags(tags, flow, tagger is None)
    options = {"method": method, "tags": tags, "idf": load_idf(idf, setup.encoding) if idf else None}
    for each in documents(files, column, setup.encoding, unwrap, whole=not lines):
        found = flow.keywords(each.text, top or len(each.text), lookup=lookup, unwrap=False, **options)
        label = {"file": click.format_filename(each.file)} if len(files) > 1 else {}
        label = {"group": each.group} if is_grouped else label
        write_out([_shown(found, label, lines, output_format == "jsonl")])
