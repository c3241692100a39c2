"""`qiefen serve`."""

import os
import sys
import tempfile
from pathlib import Path

import click


@click.command("serve")
@click.option("--host", help="The address to listen on.  [default: 127.0.0.1]")
@click.option("--port", type=click.IntRange(0, 65535), help="0 picks a free one.  [default: 8000]")
@click.option("--workers", type=click.IntRange(1), help="[default: one for each core, from 2 to 8]")
@click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    help="Where the embedded store keeps its files.  [default: ~/.local/share/qiefen]",
)
def command(host: str | None, port: int | None, workers: int | None, data_dir: Path | None) -> None:
    """Run the HTTP service.

    Each option has a QIEFEN_* variable, and docs/settings.md lists the others. Without QIEFEN_REDIS_URL,
    an embedded store and a job worker start and stop with the service.
    """
    with tempfile.TemporaryDirectory(prefix="qiefen-metrics-") as metrics_dir:
        # prometheus_client reads this when it is imported.
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = metrics_dir
        from service.server.startup import serve
        from service.settings import load_settings
        from service.store.errors import StoreError

        try:
            sys.exit(serve(load_settings(host=host, port=port, workers=workers, data_dir=data_dir)))
        except StoreError as error:
            raise click.ClickException(str(error)) from error
