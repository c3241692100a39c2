"""Bodies and answers of /models and /jobs."""

from datetime import datetime
from typing import Any, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from service.schemas.common import Name, Namespaced, Notice, Schema, is_none
from service.schemas.uploads import UploadQuery, UploadReport

Method = Literal["crf", "hmm", "hdp", "elus", "unigram", "md"]

_SAMPLE = "他 说 的 确实 在理 。\n我们 喜欢 云原生 架构 。"


class Source(Schema):
    name: str
    credit: str
    carried_by: str
    """The Python package from which the data is read."""
    terms: str


class CorpusReport(UploadReport):
    warnings: list[Notice] = Field(default_factory=list)


class ModelCard(Schema):
    model_config = ConfigDict(extra="ignore")

    name: str
    method: Method
    shipped: bool = False
    """A shipped model cannot be replaced or deleted."""
    default: bool = False
    """It answers the requests that name no model."""
    restricted_to: str | None = None
    """Only keys that may use this namespace can see or use the model."""
    description: str = ""
    choose_when: str | None = None
    paper: str | None = None
    sources: list[Source] = Field(default_factory=list)
    size_bytes: int = 0
    scores: dict[str, dict[str, float]] = Field(default_factory=dict)
    """Percentages for each test corpus."""
    base: str | None = None
    """The model that training continued from."""
    created_at: datetime | None = None
    training: dict[str, Any] | None = None
    """How much data a trained model saw, and its options."""
    corpus: CorpusReport | None = Field(default=None, exclude_if=is_none)
    """How the corpus of a trained model was read."""


class ModelList(Schema):
    models: list[ModelCard]
    degraded: list[Literal["store"]] = Field(default_factory=list, exclude_if=lambda failed: not failed)
    """Present when the store is away, so that only the shipped models are listed."""


class TrainingRequest(Namespaced):
    """Give at least one of `corpus`, `raw`, `lexicon` and `corrections`."""

    model_config = ConfigDict(
        json_schema_extra={"examples": [{"name": "mine", "base": "crf", "corpus": _SAMPLE}]}
    )

    name: Name
    """Of the new model. A trained model of this name is replaced when the job succeeds."""
    method: Method | None = None
    """Unset: the method of `base`, or else `crf`."""
    base: Name | None = None
    """A model to continue from."""
    corpus: str | None = Field(default=None, min_length=1)
    """Segmented text, a sentence a line: plain words, word/POS, CoNLL-U or exported corrections."""
    raw: str | None = Field(default=None, min_length=1)
    """Unsegmented text."""
    lexicon: str | None = Field(default=None, min_length=1)
    """Known words, as in a dictionary file."""
    corrections: bool = False
    """Add the corrections of `namespace` to the corpus."""
    restricted: bool | None = None
    """Only keys that may use `namespace` can see or use the model. A restricted `base` passes this on.
    Unset: the model is restricted as the one that it replaces is."""
    skip_bad_lines: bool = False
    """Leave out the lines of `corpus` that cannot be read. The model's card reports them."""
    options: dict[str, bool | int | float | str] = Field(default_factory=dict, max_length=100)
    """Options of the method."""
    description: str = Field(default="", max_length=1000)
    """For the model's card."""

    @model_validator(mode="after")
    def _has_data(self) -> Self:
        if not (self.characters() or self.corrections):
            raise ValueError("give 'corpus', 'raw', 'lexicon' or 'corrections': true to train from")
        return self

    def characters(self) -> int:
        return sum(len(text or "") for text in (self.corpus, self.raw, self.lexicon))


class TrainingQuery(UploadQuery):
    """Only for a body that is a file."""

    name: Name | None = None
    """With a file: the name of the new model."""
    method: Method | None = None
    """With a file: as in a JSON body."""
    base: Name | None = None
    """With a file: as in a JSON body."""
    restricted: bool | None = None
    """With a file: as in a JSON body."""
    content: Literal["corpus", "raw"] = "corpus"
    """With a file: whether it is segmented."""


class JobProgress(Schema):
    step: str
    done: int
    total: int


class Job(Schema):
    id: str
    name: str
    """Of the model that the job makes."""
    method: str
    status: Literal["queued", "running", "succeeded", "failed", "cancelled"]
    progress: JobProgress | None
    """Of the present step, while the job runs."""
    error: str | None
    """Why the job failed."""
    created_at: datetime
    started_at: datetime | None
    ended_at: datetime | None
    url: str
    """The path at which to follow or cancel the job."""
    warnings: list[Notice] = Field(default_factory=list, exclude_if=lambda notices: not notices)
    """Only in the answer that starts the job, and only if there are some."""


class JobList(Schema):
    jobs: list[Job]


class EvaluationRequest(Namespaced):
    model_config = ConfigDict(json_schema_extra={"examples": [{"corpus": _SAMPLE}]})

    corpus: str = Field(min_length=1)
    """The right answers, a sentence a line: plain words, word/POS, CoNLL-U or exported corrections."""
    corrections: bool = False
    """Apply the corrections and dictionary of `namespace`, as POST /segment does."""


class EvaluationQuery(Schema):
    corrections: bool = False
    """As in a JSON body."""
    skip_bad_lines: bool = False
    """Leave out the lines of the sample that cannot be read and report them, instead of refusing it."""


class Scores(Schema):
    model: str
    precision: float
    recall: float
    f1: float
    oov_rate: float | None
    oov_recall: float | None
    iv_recall: float | None
    words: int
    """In the sample."""
    crossings: float
    """For each 1,000 words, the stretches that are cut across the right words, such as 网/红奶/茶店."""


class Evaluation(CorpusReport, Scores):
    """Percentages. Those by vocabulary are null for a model that keeps none, or without such words."""
