"""Corrections: add, list, export and undo."""

from datetime import UTC, datetime

from flask import Response

from service import correction_files
from service.context import Context
from service.errors import Problem
from service.preview import dry_run
from service.routes.texts import check_size
from service.routing import JSON_LINES_TYPE, Access, Routes, Upload, download, json_response
from service.schemas.common import listed
from service.schemas.feedback import (
    ExportQuery,
    FeedbackAnswer,
    FeedbackHeaders,
    FeedbackPage,
    FeedbackPageQuery,
    FeedbackQuery,
    FeedbackRequest,
    ModelQuery,
    StoredCorrection,
    UndoAnswer,
)
from service.store.namespace.layout import Mark
from service.store.namespace.log import Entry

blueprint = Routes("feedback")


@blueprint.operation(
    "POST",
    "/feedback",
    scope="write",
    status=201,
    large=True,
    files=("text/plain", JSON_LINES_TYPE),
    answer=FeedbackAnswer,
    others={
        200: "A dry run: nothing was stored.",
        409: "The Idempotency-Key was used for other corrections.",
    },
)
def add_feedback(
    body: FeedbackRequest | Upload,
    query: FeedbackQuery,
    headers: FeedbackHeaders,
    namespace: str,
    access: Access,
    context: Context,
) -> Response:
    """Correct one or more sentences.

    From the next request on, every worker gives each sentence back as corrected, and similar text
    follows. The body may also be a file: an export, or a segmented corpus. All is stored, or nothing.
    """
    file, compare, is_dry = None, None, query.dry_run
    if isinstance(body, Upload):
        file = correction_files.read_file(body.text(), query.skip_bad_lines)
        model_name, corrections = query.model, file.corrections
    else:
        model_name, corrections = body.model or query.model, correction_files.from_request(body)
        compare, is_dry = body.compare, is_dry or body.dry_run
    if compare is not None:
        if not is_dry:
            raise Problem(422, "invalid_field", "'compare' is for a dry run; add 'dry_run': true", "compare")
        check_size(context.settings, len(compare), sum(map(len, compare)), "compare")
    model = context.models.get(model_name, access)
    if is_dry:
        answer = dry_run(context, namespace, model, corrections, compare)
    else:
        receipt = context.namespaces.add_corrections(namespace, model, corrections, headers.idempotency_key)
        context.uncertain.clear(namespace, corrections)
        ids = [str(mark) for mark in receipt.ids]
        answer = FeedbackAnswer(ids=ids, revision=receipt.revision, warnings=listed(receipt.warnings))
    if file:
        answer.warnings[:0] = listed(file.warnings)
        answer = answer.of_file(file.form, file.skipped)
    return json_response(answer, 200 if is_dry else 201)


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


@blueprint.operation("GET", "/feedback/export", scope="read", answer=(JSON_LINES_TYPE, "text/plain"))
def export_feedback(query: ExportQuery, namespace: str, context: Context) -> Response:
    """Export the corrections, oldest first.

    Both formats can be sent to `POST /feedback`, and used as a training corpus.
    """
    # Built whole, so that a failure of Redis gives an error and never a shortened file.
    corrections = context.namespaces.corrections(namespace)
    with context.downloads.most_room():
        if query.format == "corpus":
            return download(correction_files.to_corpus(corrections), "text/plain", f"{namespace}.txt")
        return download(correction_files.to_json_lines(corrections), JSON_LINES_TYPE, f"{namespace}.jsonl")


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
