"""A model with the user's dictionary files on top, as `segment` and `evaluate` run it."""

from collections.abc import Iterator, Sequence

import click

import segmenters
from segmenters.errors import InputError
from segmenters.registry import DEFAULT_MODEL, METHODS
from segmenters.text.gaps import Gaps
from service.cli.files import INPUT_FILE, read_files

model_option = click.option(
    "--model",
    "-m",
    default=DEFAULT_MODEL,
    show_default=True,
    metavar="MODEL",
    help=f"One of {', '.join(METHODS)}, or a model file.",
)
dictionary_option = click.option(
    "--dictionary",
    "dictionaries",
    multiple=True,
    type=INPUT_FILE,
    help="Words to keep whole: jieba's form, one word a line, or CSV. May be repeated.",
)


class Analyser:
    def __init__(self, model: str, dictionaries: Sequence[str], encoding: str | None) -> None:
        self.model = segmenters.load(model)
        self._dictionary = None
        if dictionaries:
            from segmenters.learning.dictionary import Dictionary

            self._dictionary = Dictionary()
            self._dictionary.update(read_files(dictionaries, _entries, encoding))

    def analyse(self, texts: Sequence[str]) -> Gaps:
        gaps = self.model.analyse(texts)
        if self._dictionary is not None:
            self._dictionary.apply(gaps)
        return gaps


def _entries(text: str) -> Iterator[tuple[str, bool]]:
    """Each word of a dictionary file, and whether it is kept whole."""
    from segmenters.learning.dictionary import check_entry
    from segmenters.text.wordlist import numbered_entries

    for number, (word, frequency, _) in numbered_entries(text):
        try:
            check_entry(word, split=frequency == 0)
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
        yield word, frequency != 0
