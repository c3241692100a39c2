"""Corrections: add, list, export and undo."""

from datetime import UTC, datetime

from flask import Response

from segmenters.learning import Learner
from service import correction_files
from service.context import Context
from service.errors import Problem
from service.routing import Access, Routes, Upload
from service.schemas.common import listed
from service.schemas.feedback import (
    ExportQuery,
    FeedbackAnswer,
    FeedbackHeaders,
    FeedbackPage,
    FeedbackPageQuery,
    FeedbackRequest,
    ModelQuery,
    StoredCorrection,
    UndoAnswer,
)
from service.store.namespace.layout import Mark
from service.store.namespace.log import Entry

blueprint = Routes("feedback")

_JSON_LINES = "application/x-ndjson"


@blueprint.operation(
    "POST",
    "/feedback",
    scope="write",
    status=201,
    large=True,
    files=("text/plain", _JSON_LINES),
    others={409: "The Idempotency-Key was used for other corrections."},
)
def add_feedback(
    body: FeedbackRequest | Upload,
    query: ModelQuery,
    headers: FeedbackHeaders,
    namespace: str,
    access: Access,
    context: Context,
) -> FeedbackAnswer:
    """Correct one or more sentences.

    From the next request on, every worker gives each sentence back as corrected, and similar text
    follows. The body may also be a file: an export, or a segmented corpus. All is stored, or nothing.
    """
    if isinstance(body, Upload):
        model_name, corrections = query.model, correction_files.from_file(body.text())
    else:
        model_name, corrections = body.model or query.model, correction_files.from_request(body)
    model = context.models.get(model_name, access)
    warnings = listed(Learner(model).review(corrections))
    receipt = context.namespaces.add_corrections(namespace, model, corrections, headers.idempotency_key)
    context.uncertain.clear(namespace, corrections)
    return FeedbackAnswer(
        ids=[str(mark) for mark in receipt.ids], revision=receipt.revision, warnings=warnings
    )


@blueprint.operation("GET", "/feedback", scope="read")
def list_feedback(query: FeedbackPageQuery, namespace: str, context: Context) -> FeedbackPage:
    """List the corrections, a page at a time."""
    cursor = Mark.parse(query.cursor) if query.cursor else None
    newest_first = query.order == "newest"
    page = context.namespaces.correction_page(namespace, cursor, query.limit, newest_first=newest_first)
    return FeedbackPage(
        corrections=[_describe(entry) for entry in page.entries],
        total=page.head.corrections,
        next_cursor=str(page.entries[-1].id) if page.has_more else None,
        revision=page.head.revision,
    )


@blueprint.operation("GET", "/feedback/export", scope="read", answer=(_JSON_LINES, "text/plain"))
def export_feedback(query: ExportQuery, namespace: str, context: Context) -> Response:
    """Export the corrections, oldest first.

    Both formats can be sent to `POST /feedback`, and used as a training corpus.
    """
    # Built whole, so that a failure of Redis gives an error and never a shortened file.
    corrections = context.namespaces.corrections(namespace)
    if query.format == "corpus":
        content, media_type, suffix = correction_files.to_corpus(corrections), "text/plain", "txt"
    else:
        content, media_type, suffix = correction_files.to_json_lines(corrections), _JSON_LINES, "jsonl"
    headers = {"Content-Disposition": f'attachment; filename="{namespace}.{suffix}"'}
    return Response(content, headers=headers, content_type=f"{media_type}; charset=utf-8")


@blueprint.operation("DELETE", "/feedback/<id>", scope="write")
def undo_feedback(id: str, query: ModelQuery, namespace: str, access: Access, context: Context) -> UndoAnswer:
    """Undo a correction.

    The answers are then those of a namespace that never had it.
    """
    revision = context.namespaces.undo(namespace, context.models.get(query.model, access), id)
    if revision is None:
        detail = f"the namespace {namespace!r} has no such correction; GET /feedback lists those it has"
        raise Problem(404, "unknown_correction", detail, "id")
    return UndoAnswer(revision=revision)


def _describe(entry: Entry) -> StoredCorrection:
    correction = entry.correction
    return StoredCorrection(
        id=str(entry.id),
        text=correction.text,
        spans=list(correction.spans),
        words=correction.words if correction.is_whole else None,
        created_at=datetime.fromtimestamp(entry.time / 1000, UTC),
    )
