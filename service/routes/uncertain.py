"""The queue of uncertain substrings."""

from service.context import current
from service.routing import Routes
from service.schemas.uncertain import Dismissal, DismissalQuery, QueueEntry, QueuePage, QueueQuery

blueprint = Routes("uncertain")


@blueprint.operation("GET", "/uncertain", scope="read")
def list_uncertain(query: QueueQuery, namespace: str) -> QueuePage:
    """List the uncertain substrings, most frequent first.

    The queue fills from requests with `detail` or `lookup`. A correction clears the entries that it judges.
    """
    queue = current().uncertain
    entries, total = queue.page(namespace, query.offset, query.limit)
    return QueuePage(uncertain=[QueueEntry(**each) for each in entries], total=total, enabled=queue.enabled)


@blueprint.operation("DELETE", "/uncertain", scope="write")
def dismiss_uncertain(query: DismissalQuery, namespace: str) -> Dismissal:
    """Remove one entry, or all, without teaching anything."""
    queue = current().uncertain
    removed = queue.empty(namespace) if query.text is None else queue.remove(namespace, [query.text])
    return Dismissal(removed=removed)
