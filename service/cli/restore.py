"""`qiefen restore`."""

from pathlib import Path

import click

from service.cli.storage import data_dir_option, opened_store
from service.store.archive.restore import Backup
from service.store.errors import StoreError


@click.command("restore")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@data_dir_option
@click.option("--replace", is_flag=True, help="Overwrite namespaces and models of the same names.")
def command(file: Path, data_dir: Path | None, replace: bool) -> None:
    """Put a backup from FILE into the store.

    It writes to the Redis of QIEFEN_REDIS_URL, or else the embedded store. The service may be running.
    The whole file is checked first.
    """
    try:
        backup = Backup(file)
    except StoreError as error:
        raise click.ClickException(str(error)) from error
    with opened_store(data_dir, must_exist=False) as store:
        backup.restore(store, replace=replace)
    click.echo(f"Restored {file} ({backup.contents})")
