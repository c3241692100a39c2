"""`qiefen backup`."""

import os
import tempfile
from pathlib import Path

import click

from service.cli.storage import data_dir_option, opened_store
from service.store.archive.backup import write_backup


@click.command("backup")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@data_dir_option
def command(file: Path, data_dir: Path | None) -> None:
    """Save all corrections, dictionaries and trained models to FILE.

    It reads the Redis of QIEFEN_REDIS_URL, or else the embedded store. The service may be running.
    """
    if not file.parent.is_dir() or (file.exists() and not file.is_file()):
        raise click.ClickException(f"cannot write {file}: it must be a regular file in an existing directory")
    # An earlier backup of that name stays until the new one is whole and on the disk.
    with tempfile.TemporaryDirectory(dir=file.parent, prefix=".qiefen-") as folder:
        draft = Path(folder, file.name)
        draft.touch(mode=0o600)
        with opened_store(data_dir, must_exist=True) as store, draft.open("wb") as output:
            contents = write_backup(store, output)
            output.flush()
            os.fsync(output.fileno())
        draft.replace(file)
    click.echo(f"Saved {file} ({contents})")
