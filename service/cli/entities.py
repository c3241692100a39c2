"""`qiefen entities`: the names of people, places and organisations, as a stream."""

import codecs
import dataclasses
from collections.abc import Sequence
from contextlib import closing
from typing import Any

import click

from segmenters.entities import KINDS, Entity
from segmenters.pipeline import Flow, Lookup
from segmenters.text.unwrapping import Unwrap
from service.cli import analysis
from service.cli.documents import column_options, into_option, source_of
from service.cli.files import INPUT_FILE
from service.cli.output import bom_option, format_option, json_of, one_line, write_out
from service.cli.parallel import map_in_order, workers_option
from service.cli.tables import Additions, Column, write_table


@dataclasses.dataclass(frozen=True)
class _Names:
    flow: Flow
    kinds: tuple[str, ...]
    lookup: Lookup
    unwrap: Unwrap
    is_json: bool

    def find(self, texts: list[str]) -> list[list[Entity]]:
        found = self.flow.entities_many(texts, self.lookup, self.unwrap)
        return [[name for name in names if name[1] in self.kinds] for names in found]

    def cells(self, texts: list[str], as_json: bool) -> list[Sequence[object]]:
        return [[_records(names) if as_json else _plain(names, "; ")] for names in self.find(texts)]

    def columns(self, texts: list[str]) -> list[Any]:
        import pyarrow as pa

        name = pa.struct({"text": pa.string(), "kind": pa.string(), "start": pa.int32(), "end": pa.int32()})
        return [pa.array(self.find(texts), pa.list_(name))]

    def lines(self, texts: list[str]) -> bytes:
        pairs = zip(texts, self.find(texts), strict=True)
        if self.is_json:
            return b"".join(
                json_of({"text": text, "entities": _records(names)}) + b"\n" for text, names in pairs
            )
        return "".join(_plain(names, "\t") + "\n" for _, names in pairs).encode()


def _records(names: list[Entity]) -> list[dict[str, object]]:
    return [dict(zip(("text", "kind", "start", "end"), name, strict=True)) for name in names]


def _plain(names: list[Entity], separator: str) -> str:
    return separator.join(f"{one_line(name)}/{kind}" for name, kind, _, _ in names)


@click.command("entities")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@column_options
@into_option("entities")
@analysis.choices_option("--kinds", KINDS, "Give only some of")
@format_option(
    "jsonl", meaning='jsonl writes {"text", "entities": [{"text", "kind", "start", "end"}]} for each line.'
)
@bom_option
@analysis.setup_options
@analysis.finder_option
@analysis.lookup_option
@analysis.unwrap_option
@workers_option
def command(
    files: tuple[str, ...],
    column: Column | None,
    into: str | None,
    kinds: tuple[str, ...],
    output_format: str,
    bom: bool,
    setup: analysis.Setup,
    finder: str | None,
    lookup: bool,
    unwrap: Unwrap,
    workers: int,
) -> None:
    """Find the people, places and organisations in FILEs, or in standard input.

    Each line gives one line, with name/kind for each name. With --column, the table gains a column.
    """
    kinds = kinds or KINDS
    flow, is_json = setup.open_with(finder=finder, names=True), output_format == "jsonl"
    with source_of(files, column, setup.encoding, unwrap, read_twice=lookup, streams_out=True) as source:
        evidence = lookup and analysis.evidence_of(flow, source.texts(flow.run))
        if column:
            # The offsets must count in the cell as it stands, so the flow unwraps it.
            rows = dataclasses.replace(source, unwrap=False).rows(Additions(("entities",), into, is_json))
            write_table(rows, _Names(flow, kinds, evidence, unwrap, is_json), workers, bom)
        else:
            write_out([codecs.BOM_UTF8] * bom)
            names = _Names(flow, kinds, evidence, False, is_json)
            with closing(map_in_order(names.lines, source.whole_lines(), workers)) as lines:
                write_out(lines)
