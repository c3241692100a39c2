"""Everything `qiefen serve` starts, in order, and stops in the reverse order."""

import contextlib
import ipaddress
import logging

from segmenters.errors import InputError
from service.app import create_app
from service.context import EXTENSION
from service.jobs.background import job_worker
from service.server import master
from service.settings import Settings
from service.store.servers.embedded import EmbeddedServer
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
        app.extensions[EXTENSION].prepare()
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
