"""List, train, score and delete models."""

import dataclasses
from typing import Any

from flask import Response

from segmenters.errors import InputError, UnknownModelError
from segmenters.evaluation import evaluate
from segmenters.pipeline import Flow
from segmenters.registry import DEFAULT_MODEL
from segmenters.text.corpus import read_corpus_file
from segmenters.training import parse_options
from service.catalog import RESTRICTED_TO, unknown_model
from service.context import Context
from service.errors import Problem
from service.jobs.task import require_trainable_size, restriction
from service.routes.jobs import describe
from service.routing import Access, Routes, Upload, json_response
from service.schemas.common import Name, Namespaced, Notice, listed
from service.schemas.models import (
    Evaluation,
    EvaluationQuery,
    EvaluationRequest,
    Job,
    ModelCard,
    ModelList,
    TrainingQuery,
    TrainingRequest,
)
from service.segmentation import lend_flow
from service.store.errors import LimitExceeded, StoreUnavailable
from service.store.training.jobs import AlreadyTraining, Jobs, QueueFull

blueprint = Routes("models")

_SECONDS_UNTIL_ROOM = 30


@blueprint.operation("GET", "/models", scope="read")
def list_models(query: Namespaced, access: Access, context: Context) -> ModelList:
    """List the models: the shipped ones, then the trained ones that the key may use."""
    listed = ModelList(models=[ModelCard(**card) for card in context.models.shipped_cards()])
    try:
        listed.models += [ModelCard(**card) for card in context.models.trained_cards(access)]
    except StoreUnavailable:
        listed.degraded = ["store"]
    return listed


@blueprint.operation("GET", "/models/<name>", scope="read")
def get_model(name: Name, query: Namespaced, access: Access, context: Context) -> ModelCard:
    """Get a model's card."""
    try:
        return ModelCard(**context.models.card(name, access))
    except UnknownModelError:
        raise _not_found(name) from None


@blueprint.operation(
    "POST",
    "/models",
    scope="admin",
    status=202,
    answer=Job,
    large=True,
    others={
        409: "The name is that of a shipped model, another job is making it, or the store is held at a "
        "format without restricted models."
    },
)
def train_model(
    body: TrainingRequest | Upload, query: TrainingQuery, namespace: str, access: Access, context: Context
) -> Response:
    """Train or adapt a model, as a job.

    The body is JSON, or a file that the query describes. `Location` says where to follow the job.
    When it succeeds, every worker serves the model.
    """
    access.require_all_namespaces()
    request = _from_file(body, query) if isinstance(body, Upload) else _from_json(body, query)
    settings = context.settings
    _require_unshipped(context, request.name, "replaced; choose another name")
    require_trainable_size(request.characters(), settings)
    request = _keep_restriction(request.model_copy(update={"namespace": namespace}), context)
    method = _method(request, context)
    base_card = context.models.card(request.base) if request.base else {}
    context.models.trained.require_publishable({RESTRICTED_TO: restriction(request, base_card)})
    try:
        parse_options(method, request.options)
    except InputError as error:
        raise Problem(422, "invalid_field", str(error), "options") from None
    if request.corrections and not context.namespaces.head(namespace).corrections:
        raise Problem(422, "invalid_field", f"the namespace {namespace!r} has no corrections", "corrections")
    # A worker of the first release refuses a job that mentions `restricted`.
    settled = {"method": method, "restricted": request.restricted or None}
    job_input = request.model_copy(update=settled).model_dump_json(exclude_defaults=True)
    try:
        record = Jobs(context.store).submit(
            request.name, method, job_input.encode(), settings.max_jobs, settings.max_models
        )
    except AlreadyTraining as error:
        raise Problem(409, "already_training", str(error), "name") from None
    except QueueFull as error:
        raise Problem(
            429, "queue_full", str(error), None, {"Retry-After": str(_SECONDS_UNTIL_ROOM)}
        ) from None
    job = describe(record)
    if request.corrections and request.restricted is None:
        detail = (
            f"the model will know the words of the namespace {namespace!r}, and any key that may use it "
            "can find them out; to keep it to that namespace's keys, train it with 'restricted': true"
        )
        job.warnings = [Notice(code="model_not_restricted", detail=detail)]
    return json_response(job, 202, {"Location": job.url})


@blueprint.operation(
    "DELETE", "/models/<name>", scope="admin", status=204, others={409: "The model is a shipped one."}
)
def delete_model(name: Name, query: Namespaced, context: Context) -> None:
    """Delete a trained model, and cancel the job that is making it."""
    _require_unshipped(context, name, "deleted")
    if not context.models.trained.delete(name):
        raise _not_found(name)


@blueprint.operation("POST", "/models/<name>/evaluate", scope="read")
def evaluate_model(
    name: Name,
    body: EvaluationRequest | Upload,
    query: EvaluationQuery,
    namespace: str,
    access: Access,
    context: Context,
) -> Evaluation:
    """Score a model on a segmented sample, given as JSON or as a file."""
    try:
        model = context.models.get(name, access)
    except UnknownModelError:
        raise _not_found(name) from None
    sample = body.text() if isinstance(body, Upload) else body.corpus
    if len(sample) > (limit := context.settings.max_text_length):
        raise LimitExceeded(f"a sample has at most {limit:,} characters; send less, or use `qiefen evaluate`")
    if query.corrections or (isinstance(body, EvaluationRequest) and body.corrections):
        with lend_flow(context, namespace, model, [sample], latest=True) as lent:
            return _score(name, lent.flow, sample, query.skip_bad_lines)
    with context.budget.room_for([sample]):
        return _score(name, Flow(model), sample, query.skip_bad_lines)


def _score(name: str, flow: Flow, sample: str, skip_bad_lines: bool) -> Evaluation:
    try:
        file = read_corpus_file(sample, skip_bad_lines)
    except InputError as error:
        raise Problem(422, "invalid_input", str(error), "corpus") from None
    if not file.sentences:
        raise Problem(422, "invalid_input", "the sample has no sentences", "corpus")
    scores = evaluate(flow, [sentence.words for sentence in file.sentences], flow.model.vocabulary())
    answer = Evaluation(model=name, warnings=listed(file.warnings), **dataclasses.asdict(scores))
    return answer.of_file(file.form, file.skipped)


def _not_found(name: str) -> Problem:
    return Problem(404, "unknown_model", str(unknown_model(name)), "name")


def _require_unshipped(context: Context, name: str, refused: str) -> None:
    if context.models.is_shipped(name):
        raise Problem(409, "shipped_model", f"{name!r} is a shipped model, which cannot be {refused}", "name")


def _from_json(body: TrainingRequest, query: TrainingQuery) -> TrainingRequest:
    if misplaced := sorted(query.model_fields_set - {"namespace"}):
        detail = f"give {misplaced[0]!r} in the JSON body, or send a file with 'Content-Type: text/plain'"
        raise Problem(422, "invalid_field", detail, misplaced[0])
    return body


def _from_file(body: Upload, query: TrainingQuery) -> TrainingRequest:
    if query.name is None:
        raise Problem(422, "invalid_field", "name the new model in the query: /models?name=NAME", "name")
    if not (text := body.text()):
        raise Problem(422, "invalid_input", "the file is empty")
    fields: dict[str, Any] = query.model_dump(exclude={"content", "namespace"}) | {query.content: text}
    return TrainingRequest(**fields)


def _keep_restriction(request: TrainingRequest, context: Context) -> TrainingRequest:
    """Only a request that says so makes a restricted model public."""
    owner = (context.models.trained.card(request.name) or {}).get(RESTRICTED_TO)
    if owner is None or request.restricted is not None:
        return request
    if request.corrections and request.namespace != owner:
        detail = (
            f"{request.name!r} is restricted to the namespace {owner!r}, but the corrections are those of "
            f"{request.namespace!r}; set 'restricted' to true or false, or choose another name"
        )
        raise Problem(422, "invalid_field", detail, "restricted")
    return request.model_copy(update={"restricted": True, "namespace": owner})


def _method(request: TrainingRequest, context: Context) -> str:
    if request.base is None:
        return request.method or DEFAULT_MODEL
    try:
        card = context.models.card(request.base)
        restriction(request, card)
    except UnknownModelError as error:
        raise Problem(422, "unknown_model", str(error), "base") from None
    except InputError as error:
        raise Problem(422, "invalid_field", str(error), "base") from None
    method: str = card["method"]
    if request.method not in (None, method):
        detail = f"a {request.method} model cannot continue from {request.base!r}, whose method is {method}"
        raise Problem(422, "invalid_field", detail, "base")
    return method
