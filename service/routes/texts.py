"""What the routes that take `text` or `texts` share: the forms of a request, its limits and its answer."""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar, cast

import orjson

from service.errors import Problem
from service.reading.bodies import Upload
from service.schemas.texts import TextOptions, Texts
from service.segmentation import Outcome
from service.settings import Settings
from service.web import metrics

Options = TypeVar("Options", bound=TextOptions)


class TextRequest(NamedTuple, Generic[Options]):
    texts: Sequence[str]
    options: Options
    is_batch: bool
    characters: int

    def answer(self, settings: Settings, outcome: Outcome) -> bytes:
        results, revision, degraded, lookup_error = outcome
        answer: dict[str, object] = {"results": results} if self.is_batch else results[0]
        answer |= {"model": self.options.model or settings.model, "revision": revision}
        if degraded:
            answer["degraded"] = degraded
            for part in degraded:
                metrics.DEGRADED.labels(part).inc()
        if lookup_error:
            answer["lookup_error"] = lookup_error
        metrics.CHARACTERS.inc(self.characters)
        return orjson.dumps(answer)


def read_texts(settings: Settings, body: Texts | Upload, query: Options) -> TextRequest[Options]:
    """A JSON `body` has the options of `query` too. Raises Problem if it is over a limit."""
    if isinstance(body, Upload):
        options, texts, is_batch = query, [body.text()], False
    else:
        options = _merged(cast(Options, body), query) if query.model_fields_set else cast(Options, body)
        texts, is_batch = (body.texts or [], True) if body.text is None else ([body.text], False)
    characters = sum(map(len, texts))
    check_size(settings, len(texts), characters, "texts" if is_batch else "text")
    return TextRequest(texts, options, is_batch, characters)


def check_size(settings: Settings, count: int, characters: int, field: str) -> None:
    if count > settings.max_batch_size:
        detail = f"{count:,} texts are over the limit of {settings.max_batch_size:,}; send smaller batches"
        raise Problem(413, "batch_too_large", detail, field)
    if characters > settings.max_text_length:
        detail = f"{characters:,} characters are over the limit of {settings.max_text_length:,}; send parts"
        raise Problem(413, "text_too_long", detail, field)


def _merged(body: Options, query: Options) -> Options:
    given = query.model_dump(exclude_unset=True)
    for name, value in given.items():
        if name in body.model_fields_set and getattr(body, name) != value:
            raise Problem(422, "invalid_field", f"the body and the query differ on {name!r}; give one", name)
    return body.model_copy(update=given)
