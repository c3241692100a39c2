"""Metrics for Prometheus."""

from flask import Response

from service.context import current
from service.routing import Routes
from service.web.metrics import exposition

blueprint = Routes("metrics")


@blueprint.operation("GET", "/metrics", scope="read", answer=("text/plain",))
def get_metrics() -> Response:
    """Read the metrics of all workers of this instance."""
    return Response(exposition(current().store), content_type="text/plain; version=0.0.4; charset=utf-8")
