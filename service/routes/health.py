"""Probes for load balancers and orchestrators."""

from typing import Literal

from service.context import current
from service.routing import Routes
from service.schemas.common import Schema

blueprint = Routes("health")


class Health(Schema):
    status: Literal["ok"]


class Readiness(Schema):
    status: Literal["ok", "degraded"]
    """`degraded` while Redis does not answer."""


@blueprint.operation("GET", "/healthz", scope=None)
def check_health() -> Health:
    """Check that the service is alive."""
    return Health(status="ok")


@blueprint.operation("GET", "/readyz", scope=None)
def check_readiness() -> Readiness:
    """Check that the service can segment.

    It stays 200 while Redis is down, because segmentation goes on from the last known state.
    """
    return Readiness(status="ok" if current().store.is_available() else "degraded")
