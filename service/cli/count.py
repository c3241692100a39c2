"""`qiefen count`: how often each word occurs, in all the text or in each group of a table's rows."""

import codecs
import dataclasses
import itertools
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
from service.cli.output import bom_option, format_option, json_of, one_line, top_option, write_out
from service.cli.parallel import map_in_order, workers_option
from service.cli.streaming import LinePart
from service.cli.tables import Column, Rows
from service.cli.tables.delimited import DelimitedStyle

_NUMBER_TAGS = frozenset(["m", "Mg"])
_FUNCTION_TAGS = frozenset(["c", "d", "Dg", "e", "f", "h", "k", "o", "p", "q", "r", "Rg", "u", "y", "Yg"])

#: The occurrences of each (word, tag). The tag is empty if none was asked for.
_Counts = Counter[tuple[str, str]]


@dataclasses.dataclass(frozen=True)
class _BatchCounter:
    cutter: Cutter

    def __call__(self, batch: list[str] | LinePart | Rows) -> Mapping[str, _Counts]:
        """The counts of each group."""
        if isinstance(batch, Rows):
            groups, cuts = batch.groups, self.cutter.cut(batch.texts)
        else:
            cuts = [self.cutter.cut_part(batch)] if isinstance(batch, LinePart) else self.cutter.cut(batch)
            groups = [""] * len(cuts)
        found: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        for group, (words, tags) in zip(groups, cuts, strict=True):
            found[group] += zip(words, tags or itertools.repeat(""), strict=False)
        return {group: Counter(pairs) for group, pairs in found.items() if pairs}


@dataclasses.dataclass(frozen=True)
class _Choice:
    """Which words are counted."""

    tags: tuple[str, ...]
    shortest: int
    excluded: frozenset[str]
    #: If set, numbers and one-character measure and function words are left out, unless it holds for them.
    is_own: Callable[[str], bool] | None

    def spellings(self, groups: Iterable[_Counts]) -> dict[tuple[str, str], str]:
        """For each (word, tag) to count, the word's commonest spelling in any case, width or script."""
        total: _Counts = Counter()
        for counts in groups:
            total.update(counts)
        uses: defaultdict[str, _Counts] = defaultdict(Counter)
        for (word, tag), count in total.items():
            if not self.tags or tag in self.tags:
                uses[fold(visible(word))][word, tag] = count
        spellings = {}
        for folded, counts in uses.items():
            # The usual tag decides for every occurrence, so that a slip of the tagger changes no count.
            word, tag = max(counts, key=counts.__getitem__)
            if self._takes(folded, tag):
                spellings.update(dict.fromkeys(counts, visible(word)))
        return spellings

    def _takes(self, folded: str, tag: str) -> bool:
        if len(folded) < self.shortest or folded in self.excluded or not any(map(str.isalnum, folded)):
            return False
        is_minor = tag in _NUMBER_TAGS or (len(folded) == 1 and tag in _FUNCTION_TAGS)
        return self.is_own is None or not is_minor or self.is_own(folded)


def _ranked(
    counts: _Counts, spellings: Mapping[tuple[str, str], str], top: int, least: int
) -> list[tuple[str, int]]:
    merged: Counter[str] = Counter()
    for pair, count in counts.items():
        if pair in spellings:
            merged[spellings[pair]] += count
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
@click.option("--keep-stopwords", is_flag=True, help="Count stop words, numbers and the like too.")
@analysis.mode_option("coarse")
@format_option(
    "csv",
    "jsonl",
    meaning='text has tabs and no header; jsonl writes {"counts": {word: count}} for each group.',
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

    Names and compounds are kept whole. Stop words, numbers and punctuation are left out.
    """
    if stopwords and keep_stopwords:
        raise click.UsageError("give only one of --stopwords and --keep-stopwords")
    is_tidied = not (stopwords or keep_stopwords or tags)
    flow = setup.open_with(stopwords, tagger, finder, is_tidied or bool(tags), names=mode == "coarse")
    if tags:
        analysis.check_tags(tags, flow, tagger is None)

    def is_own(word: str) -> bool:
        return flow.dictionary is not None and flow.dictionary.has_term(word)

    is_tidied = is_tidied and flow.stopwords is None
    choice = _Choice(tags, min_length, frozenset(map(fold, exclude)), is_own if is_tidied else None)
    cutter = Cutter(flow, mode, () if keep_stopwords else ("stopwords",), is_tidied or bool(tags))
    groups: defaultdict[str, _Counts] = defaultdict(Counter)
    with source_of(files, column, setup.encoding, unwrap, read_twice=lookup) as source:
        if lookup:
            cutter = dataclasses.replace(cutter, lookup=analysis.evidence_of(flow, source.texts(cutter.gaps)))
        batches = source.rows() if column else source.lines(cutter.gaps)
        with closing(map_in_order(_BatchCounter(cutter), batches, workers)) as results:
            for found in results:
                for group, counts in found.items():
                    groups[group].update(counts)
    spellings = choice.spellings(groups.values())
    if not (column and column.by):
        groups.setdefault("", Counter())
    ranked = {group: _ranked(counts, spellings, top, least) for group, counts in groups.items()}
    lines = _lines(ranked, column.by if column else None, output_format)
    write_out([codecs.BOM_UTF8 * bom, "".join(f"{line}\n" for line in lines).encode(errors="replace")])
    if not any(ranked.values()):
        note("No words were found to count.")
