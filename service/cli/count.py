"""`qiefen count`: how often each word occurs, in all the text or in each group of a table's rows."""

import codecs
import dataclasses
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing

import click

from segmenters.pipeline import Mode
from segmenters.text.characters import fold
from segmenters.text.invisible import visible
from segmenters.text.unwrapping import Unwrap
from service.cli import analysis
from service.cli.cutting import Cutter
from service.cli.documents import by_option, column_options, source_of
from service.cli.files import INPUT_FILE, note
from service.cli.output import bom_option, json_of, one_line, top_option, write_out
from service.cli.parallel import map_in_order, workers_option
from service.cli.streaming import LinePart
from service.cli.tables import Column, Rows
from service.cli.tables.delimited import DelimitedStyle

#: Left out with the stop words. The models part them from their measures, which puts 一 among the commonest.
_SMALL_NUMBER = re.compile(r"[0-9]{1,2}\.?|[一二两三四五六七八九十几]")


@dataclasses.dataclass(frozen=True)
class _BatchCounter:
    cutter: Cutter
    #: Empty for all.
    tags: frozenset[str]

    def __call__(self, batch: list[str] | LinePart | Rows) -> Mapping[str, Counter[str]]:
        """The counts of each group."""
        if isinstance(batch, Rows):
            groups, cuts = batch.groups, self.cutter.cut(batch.texts)
        else:
            cuts = [self.cutter.cut_part(batch)] if isinstance(batch, LinePart) else self.cutter.cut(batch)
            groups = [""] * len(cuts)
        found: defaultdict[str, list[str]] = defaultdict(list)
        for group, (words, tags) in zip(groups, cuts, strict=True):
            if tags is not None:
                words = [word for word, tag in zip(words, tags, strict=True) if tag in self.tags]
            found[group] += words
        return {group: Counter(words) for group, words in found.items() if words}


def _is_counted(folded: str, shortest: int, small_numbers: bool, excluded: frozenset[str]) -> bool:
    is_word = any(map(str.isalnum, folded)) and (small_numbers or not _SMALL_NUMBER.fullmatch(folded))
    return is_word and len(folded) >= shortest and folded not in excluded


def _spellings(groups: Iterable[Counter[str]], is_counted: Callable[[str], bool]) -> dict[str, str]:
    """For each word that is to be counted, its commonest spelling in any case, width or script."""
    total: Counter[str] = Counter()
    for counts in groups:
        total.update(counts)
    commonest: dict[str, str] = {}
    spellings = {}
    for word, _ in total.most_common():
        shown = visible(word)
        if is_counted(folded := fold(shown)):
            spellings[word] = commonest.setdefault(folded, shown)
    return spellings


def _ranked(
    counts: Counter[str], spellings: Mapping[str, str], top: int, least: int
) -> list[tuple[str, int]]:
    merged: Counter[str] = Counter()
    for word, count in counts.items():
        if word in spellings:
            merged[spellings[word]] += count
    return [(word, count) for word, count in merged.most_common(top or None) if count >= least]


def _lines(ranked: Mapping[str, list[tuple[str, int]]], by: str | None, output_format: str) -> Iterator[str]:
    csv, skipped = DelimitedStyle(","), int(by is None)
    if output_format == "csv":
        name = "group" if by in (None, "word", "count") or str(by).isdecimal() else str(by)
        yield csv.line([name, "word", "count"][skipped:])
    for group, counts in ranked.items():
        if output_format == "jsonl":
            yield json_of(dict([("group", group), ("counts", dict(counts))][skipped:])).decode()
            continue
        for word, count in counts:
            cells = [group, word, str(count)][skipped:]
            yield csv.line(cells) if output_format == "csv" else "\t".join(map(one_line, cells))


@click.command("count")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@column_options
@by_option
@top_option(0, "words of each group")
@click.option(
    "--least", type=click.IntRange(1), default=1, metavar="N", help="Leave out words that occur fewer times."
)
@click.option(
    "--min-length",
    type=click.IntRange(1),
    default=1,
    metavar="N",
    help="Leave out words of fewer characters.",
)
@analysis.only_tags_option
@click.option(
    "--exclude",
    multiple=True,
    metavar="WORD,...",
    callback=analysis.comma_separated,
    help="Leave out these words, besides the stop words.",
)
@analysis.stopwords_option
@click.option("--keep-stopwords", is_flag=True, help="Count stop words and small numbers too.")
@analysis.mode_option("coarse")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", "csv", "jsonl"]),
    default="text",
    help='text has tabs and no header; jsonl writes {"counts": {word: count}} for each group.',
)
@bom_option
@analysis.setup_options
@analysis.tagger_option
@analysis.finder_option
@analysis.lookup_option
@analysis.unwrap_option
@workers_option
def command(
    files: tuple[str, ...],
    column: Column | None,
    top: int,
    least: int,
    min_length: int,
    tags: tuple[str, ...],
    exclude: tuple[str, ...],
    stopwords: str | None,
    keep_stopwords: bool,
    mode: Mode,
    output_format: str,
    bom: bool,
    setup: analysis.Setup,
    tagger: str | None,
    finder: str | None,
    lookup: bool,
    unwrap: Unwrap,
    workers: int,
) -> None:
    """Count the words of FILEs, or of standard input, the commonest first.

    Names and compounds are kept whole. Stop words, small numbers, punctuation and symbols are left out.
    """
    if stopwords and keep_stopwords:
        raise click.UsageError("give only one of --stopwords and --keep-stopwords")
    flow = setup.open_with(stopwords, tagger, finder, bool(tags), names=mode == "coarse")
    cutter = Cutter(flow, mode, () if keep_stopwords else ("stopwords",), bool(tags))
    if tags:
        analysis.check_tags(tags, flow, tagger is None)
    groups: defaultdict[str, Counter[str]] = defaultdict(Counter)
    with source_of(files, column, setup.encoding, unwrap, read_twice=lookup) as source:
        if lookup:
            cutter = dataclasses.replace(cutter, lookup=analysis.evidence_of(flow, source.texts(cutter.gaps)))
        batches = source.rows() if column else source.lines(cutter.gaps)
        with closing(map_in_order(_BatchCounter(cutter, frozenset(tags)), batches, workers)) as results:
            for found in results:
                for group, counts in found.items():
                    groups[group].update(counts)
    excluded = frozenset(map(fold, exclude))
    spellings = _spellings(
        groups.values(), lambda word: _is_counted(word, min_length, keep_stopwords, excluded)
    )
    if not (column and column.by):
        groups.setdefault("", Counter())
    ranked = {group: _ranked(counts, spellings, top, least) for group, counts in groups.items()}
    lines = _lines(ranked, column.by if column else None, output_format)
    write_out([codecs.BOM_UTF8 * bom, "".join(f"{line}\n" for line in lines).encode(errors="replace")])
    if not any(ranked.values()):
        note("No words were found to count.")
