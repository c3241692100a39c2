"""What the requests and answers of /segment, /keywords and /discover share."""

from typing import Annotated, Literal, Self

from pydantic import (
    AfterValidator,
    ConfigDict,
    Field,
    JsonValue,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from service.schemas.common import Namespaced, Schema

_MOST_STOPWORD_CHARACTERS = 100_000


def _within_the_limit(words: list[str]) -> list[str]:
    if len(words) + sum(map(len, words)) > _MOST_STOPWORD_CHARACTERS:
        raise ValueError(
            f"the list is over the limit of {_MOST_STOPWORD_CHARACTERS:,} characters; send fewer"
        )
    return words


Stopwords = Annotated[list[str], Field(fail_fast=True), AfterValidator(_within_the_limit)]


def true_false_or(word: str) -> WrapValidator:
    def checked(value: object, validate: ValidatorFunctionWrapHandler) -> object:
        try:
            return validate(value)
        except ValidationError:
            raise ValueError(f"input should be true, false or {word!r}") from None

    return WrapValidator(checked)


class TextOptions(Namespaced):
    model: str | None = Field(None, min_length=1, max_length=200)
    """A name from `GET /models`. Unset: the one that is marked there as the default."""
    unwrap: Annotated[bool | Literal["ocr"], true_false_or("ocr")] = False
    """Read a lone line break between Han characters as absent; with `ocr`, spaces between characters too."""


class Texts(Schema):
    text: str | None = None
    texts: list[str] | None = Field(None, fail_fast=True)

    @model_validator(mode="after")
    def _one_kind_of_text(self) -> Self:
        if (self.text is None) == (self.texts is None):
            raise ValueError("give exactly one of 'text' (a string) and 'texts' (a list of strings)")
        return self


def with_examples(*examples: JsonValue) -> ConfigDict:
    """The `model_config` of a body that is Texts."""
    one: JsonValue = {"required": ["text"], "properties": {"text": {"type": "string"}}}
    many: JsonValue = {
        "required": ["texts"],
        "properties": {"texts": {"type": "array", "items": {"type": "string"}}},
    }
    return ConfigDict(json_schema_extra={"oneOf": [one, many], "examples": list(examples)})


class Provenance(Schema):
    model: str
    revision: int
    """The revision of the namespace. One revision gives one answer on every worker."""
    degraded: list[Literal["store", "lookup"]] = Field(default_factory=list)
    """What failed, so that the answer was made without it. Absent when all is well."""
    lookup_error: str | None = None
    """Why lookup is degraded."""
