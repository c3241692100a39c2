"""Probes for load balancers and orchestrators."""

import logging
from typing import Literal

from service.context import current
from service.errors import Problem
from service.routing import Routes
from service.schemas.common import Schema
from service.store.servers.embedded import is_abandoned

log = logging.getLogger(__name__)

blueprint = Routes("health")


class Health(Schema):
    status: Literal["ok"]


class Readiness(Schema):
    status: Literal["ok", "degraded"]
    """`degraded` while Redis does not answer, or would refuse a write. The log says why."""


@blueprint.operation("GET", "/healthz", scope=None, others={503: "The embedded store has ended for good."})
def check_health() -> Health:
    """Check that the service is alive. If this fails, restart it."""
    settings = current().settings
    if settings.redis_url and is_abandoned(settings.data_dir, settings.redis_url):
        detail = "the embedded store and the process that restarts it have both ended; restart the service"
        raise Problem(503, "store_lost", detail)
    return Health(status="ok")


@blueprint.operation("GET", "/readyz", scope=None)
def check_readiness() -> Readiness:
    """Check that the service can segment.

    It stays 200 while Redis is down, because segmentation goes on from the last known state.
    """
    if fault := current().store.fault():
        # The cause may name hosts, and this route is public.
        log.warning("Degraded: %s", fault)
    return Readiness(status="degraded" if fault else "ok")
