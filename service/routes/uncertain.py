"""The queue of uncertain substrings."""

from itertools import chain, islice
from typing import Any

from segmenters.base import Segmenter
from segmenters.teaching.worth import best_first
from service.context import Context, current
from service.routing import Access, Routes
from service.schemas.uncertain import Dismissal, DismissalQuery, QueueEntry, QueuePage, QueueQuery
from service.segmentation import lend_flow

blueprint = Routes("uncertain")

#: So many of the most frequent entries are weighed. Any others follow them by frequency.
_MOST_WEIGHED = 1000


@blueprint.operation("GET", "/uncertain", scope="read")
def list_uncertain(query: QueueQuery, namespace: str, access: Access, context: Context) -> QueuePage:
    """List the uncertain substrings, first those whose clause would teach most.

    The queue fills from requests with `detail` or `lookup`. A correction clears the entries that it judges.
    """
    queue, end = context.uncertain, query.offset + query.limit
    if query.order == "frequency" or query.offset >= _MOST_WEIGHED:
        entries, total = queue.page(namespace, query.offset, query.limit)
    else:
        entries, total = queue.page(namespace, 0, max(end, _MOST_WEIGHED))
        model = context.models.get(query.model, access)
        entries = _by_worth(context, namespace, model, entries, end)[query.offset :]
    return QueuePage(uncertain=[QueueEntry(**each) for each in entries], total=total, enabled=queue.enabled)


def _by_worth(
    context: Context, namespace: str, model: Segmenter, entries: list[dict[str, Any]], top: int
) -> list[dict[str, Any]]:
    """An entry's worth falls with each correction, so it is worked out here and never stored."""
    clauses = [entry["example"]["text"] for entry in entries[:_MOST_WEIGHED]]
    counts = [entry["count"] for entry in entries[:_MOST_WEIGHED]]
    with lend_flow(context, namespace, model, clauses) as lent:
        best = list(islice(best_first(lent.flow, clauses, counts), top))
    return [entries[index] for index in islice(dict.fromkeys(chain(best, range(len(entries)))), top)]


@blueprint.operation("DELETE", "/uncertain", scope="write")
def dismiss_uncertain(query: DismissalQuery, namespace: str) -> Dismissal:
    """Remove one entry, or all, without teaching anything."""
    queue = current().uncertain
    removed = queue.empty(namespace) if query.text is None else queue.remove(namespace, [query.text])
    return Dismissal(removed=removed)
