"""A model with the user's dictionary files on top, as `segment` and `evaluate` run it."""

from collections.abc import Sequence

import click

import segmenters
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
            from segmenters.text.wordlist import dictionary_entries

            self._dictionary = Dictionary()
            self._dictionary.update(read_files(dictionaries, dictionary_entries, encoding))

    def analyse(self, texts: Sequence[str]) -> Gaps:
        gaps = self.model.analyse(texts)
        if self._dictionary is not None:
            self._dictionary.apply(gaps)
        return gaps
