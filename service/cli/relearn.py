"""`qiefen relearn`."""

from pathlib import Path

import click

from segmenters.registry import default_model
from service.catalog import ModelCatalog
from service.cli.storage import data_dir_option, opened_store
from service.settings import load_settings
from service.store.copies.namespaces import Namespaces
from service.store.servers.startup import require_store_format


@click.command("relearn")
@data_dir_option
def command(data_dir: Path | None) -> None:
    """Learn stored corrections now, so that no request waits for it.

    Run it after a restore, or from a new release before that release serves. It changes no correction, and
    the service may be running. It uses the Redis of QIEFEN_REDIS_URL, or else the embedded store.
    """
    with opened_store(data_dir, must_exist=True) as store:
        require_store_format(store)
        catalog = ModelCatalog(store, load_settings())
        learned = Namespaces(store, catalog.get).learn_ahead(catalog.get(default_model()))
    click.echo(f"Namespaces that had to be learned: {learned:,}")
