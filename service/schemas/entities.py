"""POST /entities."""

from pydantic import RootModel

from segmenters.entities import EntityKind
from service.schemas.common import Schema
from service.schemas.segment import SpanOptions
from service.schemas.texts import Provenance, Texts, with_examples


class EntityRequest(Texts, SpanOptions):
    """One text or a batch."""

    model_config = with_examples(
        {"text": "王晓岚在杭州加入了中国人民银行。"},
        {"texts": ["他从北京去了上海。", "鲁迅写了这本书。"], "offsets": "utf16"},
    )


class Entity(Schema):
    text: str
    kind: EntityKind
    start: int
    end: int
    """Exclusive."""


class Entities(Schema):
    entities: list[Entity]
    """In the order of the text. They never overlap."""


class TextEntities(Provenance, Entities):
    """The answer to `text`."""


class BatchEntities(Provenance):
    """The answer to `texts`."""

    results: list[Entities]


class EntityAnswer(RootModel[TextEntities | BatchEntities]):
    pass
