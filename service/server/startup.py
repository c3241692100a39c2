"""Everything `qiefen serve` starts, in order, and stops in the reverse order."""

import contextlib
import ipaddress
import logging

from flask import Flask

from segmenters.errors import InputError
from segmenters.registry import DEFAULT_MODEL
from service.app import create_app
from service.context import EXTENSION, Context
from service.jobs.background import job_worker
from service.server import master
from service.settings import Settings
from service.store.errors import StoreUnavailable
from service.store.servers.embedded import EmbeddedServer
from service.store.servers.startup import check_store
from service.web.logs import configure_logging

log = logging.getLogger(__name__)


def serve(settings: Settings) -> int:
    """Runs until a signal ends it, and returns the exit status."""
    configure_logging(settings.log_level)
    with contextlib.ExitStack() as stack:
        sock = stack.enter_context(master.bind(settings.host, settings.port))
        host, port = sock.getsockname()[:2]
        _check_exposure(settings, host)
        if settings.redis_url is None:
            url = stack.enter_context(EmbeddedServer(settings.data_dir)).url
            settings = settings.model_copy(update={"redis_url": url})
            stack.enter_context(job_worker(url))
            log.info("Keeping data in %s", settings.data_dir.absolute())
        app = create_app(settings)
        _prepare(app)
        sock.listen()
        log.info("Serving on http://%s:%d", f"[{host}]" if ":" in host else host, port)
        return master.run(app, sock, settings)


def _check_exposure(settings: Settings, address: str) -> None:
    if settings.api_keys.get_secret_value() or ipaddress.ip_address(address).is_loopback:
        return
    risk = f"anyone who can reach {settings.host} can read and change everything"
    if not settings.allow_anonymous:
        raise InputError(f"without keys, {risk}; set QIEFEN_API_KEYS, or QIEFEN_ALLOW_ANONYMOUS=true")
    log.warning("There are no API keys: %s", risk)


def _prepare(app: Flask) -> None:
    """Checks the store, and loads what the first request needs, so that the workers share it."""
    context: Context = app.extensions[EXTENSION]
    try:
        for warning in check_store(context.store):
            log.warning("%s", warning)
    except StoreUnavailable as error:
        log.warning("%s; starting degraded", error)
    context.models.get(DEFAULT_MODEL).cut("服务已经准备好了。")
    context.store.close()
