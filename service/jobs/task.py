"""One job: from the posted texts to a published model."""

import contextlib
import tempfile
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, TypeVar

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.learning import Correction
from segmenters.text.corpus import read_corpus, read_corpus_file, read_texts
from segmenters.text.wordlist import read_word_list
from segmenters.training import Progress, Sentence, TrainingData, train
from service.catalog import RESTRICTED_TO, ModelCatalog
from service.correction_files import to_json_lines
from service.schemas.common import listed
from service.schemas.models import CorpusReport, TrainingRequest
from service.settings import Settings
from service.store.copies.namespaces import Namespaces
from service.store.errors import LimitExceeded, StoreUnavailable
from service.store.servers.connection import Store
from service.store.training.jobs import Jobs
from service.store.training.models import TrainedModels

T = TypeVar("T")

_SECONDS_BETWEEN_REPORTS = 0.5
_SECONDS_OF_PATIENCE = 60


def patiently(operation: Callable[[], T]) -> T:
    """A long training is not thrown away because Redis restarts or fails over."""
    deadline = time.monotonic() + _SECONDS_OF_PATIENCE
    while time.monotonic() < deadline:
        with contextlib.suppress(StoreUnavailable):
            return operation()
        time.sleep(0.5)
    return operation()


@dataclass(frozen=True)
class Task:
    """Raises SegmenterError or StoreError with a message for the user."""

    settings: Settings
    store: Store
    job_id: str

    def run(self) -> None:
        request = patiently(self._request)
        progress = self._progress()
        progress("reading", 0, 1)
        about: dict[str, Any] = {}

        def read_sentences(text: str) -> list[Sentence]:
            file = read_corpus_file(text, request.skip_bad_lines)
            report = CorpusReport(warnings=listed(file.warnings)).of_file(file.form, file.skipped)
            about["corpus"] = report.model_dump()
            return file.sentences

        corpus = _read("corpus", request.corpus, read_sentences)
        if request.corrections:
            corpus += patiently(lambda: self._corrections(request))
        catalog = ModelCatalog(self.store, self.settings)
        data = TrainingData(
            corpus,
            _read("raw", request.raw, read_texts),
            _read("lexicon", request.lexicon, read_word_list),
            patiently(lambda: catalog.get(request.base) if request.base else None),
        )
        restricted_to = restriction(request, data.base.card if data.base else {})
        assert request.method
        model = train(request.method, data, request.options, progress)
        progress("publishing", 0, 1)
        self._publish(request, model, restricted_to, about)

    def _request(self) -> TrainingRequest:
        jobs = Jobs(self.store)
        record = jobs.find(self.job_id)
        if not (stored := record and jobs.input_of(record)):
            raise InputError("Redis no longer has the job's input; post the job again")
        return TrainingRequest.model_validate_json(stored)

    def _progress(self) -> Progress:
        last_step, last_time = "", 0.0

        def report(step: str, done: int, total: int) -> None:
            nonlocal last_step, last_time
            if step != last_step or time.monotonic() - last_time >= _SECONDS_BETWEEN_REPORTS:
                last_step, last_time = step, time.monotonic()
                with contextlib.suppress(StoreUnavailable):
                    Jobs(self.store).report(self.job_id, step, done, total)

        return report

    def _corrections(self, request: TrainingRequest) -> list[Sentence]:
        """A sentence that was corrected whole overrules what was said of it before."""
        by_text: dict[str, list[Correction]] = {}
        characters = request.characters()
        for correction in Namespaces(self.store).corrections(request.namespace):
            if correction.is_whole:
                by_text[correction.text] = []
            by_text.setdefault(correction.text, []).append(correction)
            characters += len(correction.text)
            require_trainable_size(characters, self.settings)
        if not by_text:
            raise InputError(f"the namespace {request.namespace!r} has no corrections")
        return read_corpus(to_json_lines(each for same in by_text.values() for each in same).decode())

    def _publish(
        self, request: TrainingRequest, model: Segmenter, restricted_to: str | None, about: Mapping[str, Any]
    ) -> None:
        # In the file too, so that a worker never has a model without knowing who may use it.
        restricted = {RESTRICTED_TO: restricted_to} if restricted_to else {}
        model.data = replace(model.data, card={**model.card, **restricted})
        with tempfile.TemporaryDirectory(prefix="qiefen-job-") as directory:
            model.save(path := Path(directory, "model"))
            content = path.read_bytes()
        if len(content) > self.settings.max_model_bytes:
            raise LimitExceeded(
                f"the model has {len(content):,} bytes, over the limit of {self.settings.max_model_bytes:,}; "
                "train from less, or have the operator raise QIEFEN_MAX_MODEL_BYTES"
            )
        card = {
            "name": request.name,
            "method": model.method,
            "description": request.description,
            "base": request.base,
            "size_bytes": len(content),
            "created_at": datetime.now(UTC).isoformat(timespec="seconds"),
            "training": model.card["training"],
            **restricted,
            **about,
        }
        patiently(lambda: TrainedModels(self.store).publish(card, content, self.job_id))


def restriction(request: TrainingRequest, base_card: Mapping[str, Any]) -> str | None:
    """The namespace to which the new model is restricted. It knows the words that its base knows."""
    inherited: str | None = base_card.get(RESTRICTED_TO)
    if request.restricted and inherited not in (None, request.namespace):
        raise InputError(
            f"{request.base!r} is restricted to the namespace {inherited!r}, so a model that continues "
            f"from it cannot belong to {request.namespace!r}; choose another base"
        )
    return request.namespace if request.restricted else inherited


def require_trainable_size(characters: int, settings: Settings) -> None:
    if characters > settings.max_training_characters:
        raise LimitExceeded(
            f"a job trains from at most {settings.max_training_characters:,} characters; "
            "give it less, or have the operator raise QIEFEN_MAX_TRAINING_CHARACTERS"
        )


def _read(field: str, text: str | None, reader: Callable[[str], list[T]]) -> list[T]:
    try:
        items = reader(text) if text else []
    except InputError as error:
        raise InputError(f"{field}: {error}") from None
    if text and not items:
        raise InputError(f"{field}: it holds no text")
    return items
