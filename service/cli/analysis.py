"""The options that choose a Pipeline, which every command that cuts text shares."""

import dataclasses
import functools
import warnings
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, get_args

import click

from segmenters import modelfile, registry
from segmenters.errors import ModelFileError
from segmenters.notices import Notice, QiefenWarning
from segmenters.pipeline import Flow, Lookup, Mode, Pipeline
from segmenters.pipeline.sources import read_corrections
from segmenters.text.entries import EntryKind
from segmenters.text.invisible import visible
from segmenters.text.reading import counted
from segmenters.text.wordlist import read_dictionary
from service.cli.files import INPUT_FILE, Decorator, encoding_option, read_file, report, skip_option

NAMED_FILE = click.Path(exists=True, dir_okay=False)
#: What other files of the same container hold, and so the option that takes each.
_NO_MODELS = {"pipeline": "pipeline", "tagger": "tagger", "entities": "finder"}

_OPTIONS = (
    click.option(
        "--model",
        "-m",
        metavar="MODEL",
        help=f"One of {', '.join(registry.SHIPPED)}, or a model file.  [default: QIEFEN_MODEL, or crf]",
    ),
    click.option(
        "--pipeline",
        type=NAMED_FILE,
        help="A model with its corrections and dictionary, from `qiefen pull` or Pipeline.save.",
    ),
    click.option(
        "--hints",
        multiple=True,
        type=INPUT_FILE,
        help="Your terms, each kept whole unless that breaks a sure word. May be repeated.",
    ),
    click.option(
        "--dictionary",
        "dictionaries",
        multiple=True,
        type=INPUT_FILE,
        help="Words to keep whole wherever they occur. May be repeated.",
    ),
    click.option(
        "--corrections",
        multiple=True,
        type=INPUT_FILE,
        help="Sentences as they should be cut, with spaces between the words. May be repeated.",
    ),
    click.option("--ignore-counts", is_flag=True, help="A count of 0 does not mark a string to split."),
    skip_option,
    encoding_option,
)
tagger_option = click.option("--tagger", type=NAMED_FILE, help="A file from `qiefen train tagger`.")
finder_option = click.option("--finder", type=NAMED_FILE, help="A file from `qiefen train entities`.")
stopwords_option = click.option(
    "--stopwords", type=NAMED_FILE, help="Your own stop words, in place of the shipped ones."
)
lookup_option = click.option(
    "--lookup", is_flag=True, help="Read all the text first, and cut its repeated words alike everywhere."
)


@dataclasses.dataclass(frozen=True)
class Setup:
    """The values of the shared options."""

    model: str | None
    pipeline: str | None
    hints: tuple[str, ...]
    dictionaries: tuple[str, ...]
    corrections: tuple[str, ...]
    ignore_counts: bool
    skip_bad_lines: bool
    encoding: str | None

    @property
    def files(self) -> tuple[str, ...]:
        return (
            *filter(None, (self.model, self.pipeline)),
            *self.hints,
            *self.dictionaries,
            *self.corrections,
        )

    def open(self) -> Pipeline:
        if self.model is not None and self.pipeline:
            raise click.UsageError("a pipeline has its own model; give only one of --model and --pipeline")
        pipeline = Pipeline.load(self.pipeline) if self.pipeline else self._over_model()
        for path in self.hints:
            self._add(pipeline, path, "hint")
        for path in self.dictionaries:
            self._add(pipeline, path, "word")
        for path in self.corrections:
            corrections = read_file(path, read_corrections, self.encoding)
            notices = _notices_of(functools.partial(pipeline.correct_many, corrections))
            report(path, f"read {counted(len(corrections), 'correction')}", notices)
        return pipeline

    def open_with(
        self,
        stopwords: str | None = None,
        tagger: str | None = None,
        finder: str | None = None,
        tags: bool = False,
        names: bool = False,
    ) -> Flow:
        """The pipeline, with these files in place of its own. `tags` and `names` say what it is for."""
        pipeline = self.open()
        if not (stopwords or tagger or finder or tags or names):
            return pipeline
        from segmenters import entities, tagging

        return Flow(
            pipeline.model,
            pipeline.learner,
            pipeline.dictionary,
            self._stop_list(stopwords) if stopwords else pipeline.stopwords,
            # Loaded now, so that forked workers share them.
            tagging.load(tagger) if tagger else pipeline.tagger if tags else None,
            entities.load(finder) if finder else pipeline.finder if names else None,
        )

    def _stop_list(self, path: str) -> list[str]:
        from segmenters.text.stoplist import read_stop_list

        words = read_file(path, read_stop_list, self.encoding)
        report(path, f"read {counted(len(words), 'stop word')}", ())
        return words

    def _over_model(self) -> Pipeline:
        try:
            return Pipeline(self.model)
        except ModelFileError:
            is_file = self.model and Path(self.model).is_file()
            if is_file and (held := _NO_MODELS.get(modelfile.read(str(self.model)).method)):
                raise ModelFileError(
                    f"{self.model} holds a {held}, not a model; give it as --{held}"
                ) from None
            raise

    def _add(self, pipeline: Pipeline, path: str, kind: EntryKind) -> None:
        reading = (kind, self.skip_bad_lines, self.ignore_counts)
        file = read_file(path, lambda text: read_dictionary(text, *reading), self.encoding)
        notices = _notices_of(lambda: pipeline.add_words(file.entries))  # each entry has its own kind
        size = counted(len(file.entries), "entry", "entries")
        report(path, f"read {size} ({file.form})", file.warnings + notices)


def _notices_of(change: Callable[[], None]) -> list[Notice]:
    with warnings.catch_warnings(record=True, action="always", category=QiefenWarning) as caught:
        change()
    return [each.message.notice for each in caught if isinstance(each.message, QiefenWarning)]


def setup_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the shared options, and hands them to the command as `setup`."""

    @functools.wraps(command)
    def with_setup(**given: Any) -> None:
        setup = Setup(*(given.pop(field.name) for field in dataclasses.fields(Setup)))
        command(setup=setup, **given)

    for option in reversed(_OPTIONS):
        option(with_setup)
    return with_setup


def comma_separated(ctx: click.Context, param: click.Parameter, given: tuple[str, ...]) -> tuple[str, ...]:
    """For an option that takes `a,b`, and may be repeated too."""
    return tuple(",".join(given).replace(",", " ").replace("，", " ").split())


def unwrap_option(command: Callable[..., None]) -> Callable[..., None]:
    """Adds --unwrap and --ocr, and hands both to the command as `unwrap`."""

    @click.option(
        "--unwrap", is_flag=True, help="Read a lone line break between two Han characters as absent."
    )
    @click.option("--ocr", is_flag=True, help="As --unwrap, and the spaces between characters too.")
    @functools.wraps(command)
    def with_unwrap(unwrap: bool, ocr: bool, **given: Any) -> None:
        command(unwrap="ocr" if ocr else unwrap, **given)

    return with_unwrap


def mode_option(default: str) -> Decorator:
    return click.option(
        "--mode",
        type=click.Choice(get_args(Mode)),
        default=default,
        show_default=True,
        help="coarse keeps names and compounds whole; search also gives the shorter words inside long ones.",
    )


def choices_option(name: str, choices: Sequence[str], meaning: str) -> Decorator:
    """Takes any number of `choices`, between commas."""

    def chosen(ctx: click.Context, param: click.Parameter, given: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(
            click.Choice(choices).convert(each, param, ctx) for each in comma_separated(ctx, param, given)
        )

    return click.option(
        name, multiple=True, metavar="KIND,...", callback=chosen, help=f"{meaning}: {', '.join(choices)}."
    )


only_tags_option = click.option(
    "--tags",
    multiple=True,
    metavar="TAG,...",
    callback=comma_separated,
    help="Use only words with these parts of speech, such as nr,ns,nt.",
)


def check_tags(tags: Iterable[str], flow: Flow, is_shipped_tagger: bool) -> None:
    from segmenters.tagging import UNIVERSAL

    own = {entry.tag for entry in flow.dictionary.entries() if entry.tag} if flow.dictionary else set()
    known = own.union(flow.tagger.tags, UNIVERSAL if is_shipped_tagger else ())
    if unknown := set(tags) - known:
        message = f"there is no tag {min(unknown)!r}; use any of {','.join(sorted(known))}"
        raise click.BadParameter(message, param_hint="--tags")


def evidence_of(flow: Flow, texts: Iterable[str]) -> Lookup:
    """With it, any batch of `texts` is cut as if all of them had been looked up together."""
    from segmenters.lookup import OwnText

    return OwnText(flow.model).gather(map(visible, texts))
