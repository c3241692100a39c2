"""How `qiefen backup` and `qiefen restore` reach the service's store."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import click

from service.settings import load_settings
from service.store.errors import StoreError
from service.store.servers.connection import Store, connect
from service.store.servers.embedded import holds_data, running_or_started

#: No request waits on these commands, so they can outlast a busy server.
_LEAST_TIMEOUT = 20

data_dir_option = click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    help="The embedded store's directory, as given to `serve`.  [default: ~/.local/share/qiefen]",
)


@contextlib.contextmanager
def opened_store(data_dir: Path | None, *, must_exist: bool) -> Iterator[Store]:
    settings = load_settings(data_dir=data_dir)
    settings.redis_timeout = max(settings.redis_timeout, _LEAST_TIMEOUT)
    if settings.redis_url and data_dir:
        raise click.ClickException("QIEFEN_REDIS_URL and --data-dir name different stores; give only one")
    if must_exist and not settings.redis_url and not holds_data(settings.data_dir):
        raise click.ClickException(
            f"there is no store in {settings.data_dir}; give the service's --data-dir or QIEFEN_REDIS_URL"
        )
    try:
        with contextlib.ExitStack() as stack:
            url = settings.redis_url or stack.enter_context(running_or_started(settings.data_dir))
            yield stack.enter_context(contextlib.closing(connect(url, settings)))
    except StoreError as error:
        raise click.ClickException(str(error)) from error
