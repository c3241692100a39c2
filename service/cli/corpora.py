"""The labelled text that `qiefen train` and `qiefen evaluate` read."""

from collections.abc import Callable
from typing import TypeVar

from segmenters.errors import InputError
from segmenters.text.corpus import CorpusFile, holds_records, read_corpus_file
from segmenters.text.corpus.entities import MarksEntitiesError
from segmenters.text.corpus.labelled import EntityFile, read_entity_file
from segmenters.text.reading import counted
from service.cli.documents import documents
from service.cli.files import naming, read_file, report
from service.cli.output import one_line
from service.cli.tables import Column

File = TypeVar("File", bound=CorpusFile | EntityFile)


def read_either(text: str, skip_bad_lines: bool) -> CorpusFile | EntityFile:
    """A segmented corpus, unless it marks names."""
    try:
        return read_corpus_file(text, skip_bad_lines)
    except MarksEntitiesError:
        return read_entity_file(text, skip_bad_lines)
    except InputError as error:
        if not holds_records(text):
            raise
        try:
            return read_entity_file(text, skip_bad_lines)
        except InputError:
            raise error from None


def read_labelled(
    path: str,
    reader: Callable[[str, bool], File],
    column: Column | None,
    encoding: str | None,
    skip_bad_lines: bool,
) -> File:
    """What `reader` finds in the file, or in its column. Says how that was understood."""

    def read(text: str) -> File:
        file = reader(text, skip_bad_lines)
        if not file[0]:
            raise InputError("it holds no sentences")
        report(path, f"read {counted(len(file[0]), 'sentence')} ({file.form})", file.warnings)
        return file

    if column is None:
        return read_file(path, read, encoding)
    # Each cell keeps its line's number, for messages.
    cells = {each.line: one_line(each.text) for each in documents([path], column, encoding)}
    with naming(path):
        return read("\n".join(cells.get(line, "") for line in range(1, max(cells, default=0) + 1)))
