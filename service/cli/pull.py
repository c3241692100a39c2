"""`qiefen pull`: a namespace of a running service, as one file."""

from pathlib import Path

import click

from qiefen.client import Client, ClientError, ServiceError
from segmenters.text.reading import counted
from service.cli.files import check_destination, note


@click.command("pull", context_settings={"show_default": True})
@click.option(
    "--url",
    default="http://127.0.0.1:8000",
    metavar="URL",
    envvar="QIEFEN_URL",
    show_envvar=True,
    help="The service's address.",
)
@click.option(
    "--namespace", "-n", default="default", metavar="NAME", envvar="QIEFEN_NAMESPACE", show_envvar=True
)
@click.option(
    "--api-key",
    metavar="KEY",
    envvar="QIEFEN_API_KEY",
    show_envvar=True,
    help="Any key that may read the namespace.",
)
@click.option("--model", "-m", metavar="NAME", help="One of the service's models.  [default: the service's]")
@click.option("--out", type=click.Path(path_type=Path), help="The file to write.  [default: NAMESPACE.qfp]")
def command(url: str, namespace: str, api_key: str | None, model: str | None, out: Path | None) -> None:
    """Save a namespace's model, corrections and dictionary as one file.

    `qiefen segment --pipeline FILE` then cuts exactly as the service does now, with no service.
    """
    if not url.lower().startswith(("http://", "https://")):
        raise click.BadParameter("it must begin with http:// or https://", param_hint="--url")
    if api_key and not (api_key.isascii() and api_key.strip().isprintable()):
        raise click.BadParameter("a key has only printable ASCII characters", param_hint="--api-key")
    out = out or Path(f"{namespace}.qfp")
    check_destination(out, ())
    try:
        with Client(url, api_key=api_key, namespace=namespace, model=model, timeout=120) as client:
            pipeline = client.pull()
    except ClientError as error:
        lacks_key = isinstance(error, ServiceError) and error.status == 401 and not api_key
        reason = "this service needs a key; set QIEFEN_API_KEY, or give --api-key" if lacks_key else error
        raise click.ClickException(str(reason)) from error
    pipeline.save(out)
    revision = pipeline.origin["revision"]
    note(
        f"Wrote {out} ({out.stat().st_size / 1e6:.1f} MB): revision {revision} of {namespace!r}, with "
        f"{counted(len(pipeline.corrections), 'correction', 'corrections')} and "
        f"{counted(len(pipeline.entries), 'entry', 'entries')}"
    )
    if not revision:
        note(f"Warning: nothing is stored in {namespace!r}, so the file holds only the model.")
