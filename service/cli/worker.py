"""`qiefen worker`."""

import click

from service.jobs.worker import run_worker
from service.settings import load_settings
from service.store.errors import StoreError
from service.store.servers.connection import connect
from service.web.logs import configure_logging


@click.command("worker")
def command() -> None:
    """Run the training jobs of POST /models, one at a time.

    QIEFEN_REDIS_URL must name the service's Redis. Any number of workers may share it.
    """
    settings = load_settings()
    if settings.redis_url is None:
        raise click.ClickException(
            "set QIEFEN_REDIS_URL to the service's Redis; without it, `qiefen serve` runs its own worker"
        )
    configure_logging(settings.log_level)
    try:
        run_worker(settings, connect(settings.redis_url, settings))
    except StoreError as error:
        raise click.ClickException(str(error)) from error
