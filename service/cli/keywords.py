"""`qiefen keywords`: the weightiest words and phrases of each document."""

import click

from segmenters.keywords import METHODS, load_idf
from segmenters.tagging import UNIVERSAL
from service.cli import analysis
from service.cli.cutting import json_of, write_out
from service.cli.documents import documents, lines_option
from service.cli.files import INPUT_FILE


def _shown(found: list[tuple[str, float]], file: str | None, lines: bool, is_json: bool) -> bytes:
    """`file` is named only where there are several."""
    if is_json:
        keywords = [{"word": word, "weight": round(weight, 6)} for word, weight in found]
        return json_of(({"file": file} if file else {}) | {"keywords": keywords}) + b"\n"
    if lines:
        return ("\t".join(word for word, _ in found) + "\n").encode()
    start = f"{file}\t" if file else ""
    return "".join(f"{start}{word}\t{weight:.4g}\n" for word, weight in found).encode()


@click.command("keywords")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@click.option(
    "--top",
    type=click.IntRange(0),
    default=10,
    metavar="N",
    help="The most keywords; 0 is all.  [default: 10]",
)
@click.option("--method", type=click.Choice(METHODS), default="tfidf", show_default=True)
@click.option(
    "--tags",
    multiple=True,
    metavar="TAG,...",
    callback=analysis.comma_separated,
    help="Use only words with these parts of speech, such as nr,ns,nt.",
)
@click.option("--idf", type=analysis.NAMED_FILE, help="Your own IDF table, from `qiefen idf` or jieba.")
@click.option("--stopwords", type=analysis.NAMED_FILE, help="Your own stop words, one on each line.")
@lines_option
@click.option("--format", "output_format", type=click.Choice(["text", "jsonl"]), default="text")
@analysis.setup_options
@analysis.tagger_option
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
    output_format: str,
    setup: analysis.Setup,
    tagger: str | None,
    lookup: bool,
    unwrap: bool,
) -> None:
    """Give the keywords of each FILE, or of standard input, with their weights."""
    if idf and method != "tfidf":
        raise click.UsageError(f"--method {method} uses no IDF table; leave out --idf")
    flow = setup.open_with(stopwords, tagger, tags=True)
    if tags:
        own = {entry.tag for entry in flow.dictionary.entries() if entry.tag} if flow.dictionary else set()
        known = own.union(flow.tagger.tags, UNIVERSAL if tagger is None else ())
        if unknown := set(tags) - known:
            message = f"there is no tag {min(unknown)!r}; use any of {','.join(sorted(known))}"
            raise click.BadParameter(message, param_hint="--tags")
    options = {"method": method, "tags": tags, "idf": load_idf(idf, setup.encoding) if idf else None}
    for path, text in documents(files, lines, unwrap, setup.encoding):
        found = flow.keywords(text, top or len(text), lookup=lookup, unwrap=False, **options)
        file = click.format_filename(path) if len(files) > 1 else None
        write_out([_shown(found, file, lines, output_format == "jsonl")])
