"""The `qiefen` command. Each subcommand is `command` in the module of its name, imported on use."""

import importlib
import os
import sys
from typing import Any

import click

from service.cli.platforms import SERVICE_COMMANDS, check_platform, missing_package

# `qiefen --help` shows these without importing the web stack.
COMMANDS = {
    "segment": "Cut files, a table's column or standard input into words.",
    "count": "Count the words of a text, or of each group of a table's rows.",
    "entities": "Find the names of people, places and organisations.",
    "keywords": "Give the keywords of documents.",
    "idf": "Count an IDF table for keywords from your documents.",
    "discover": "List the new words of raw text, as a file of hints.",
    "suggest": "Pick the clauses of your text that are most worth correcting.",
    "changes": "List what your corrections and words change in a text.",
    "pull": "Save a namespace of a running service as one file.",
    "train": "Train or adapt a model, a tagger or a finder of names.",
    "evaluate": "Score words, tags or names against your labelled text.",
    "index": "Build a local search index for lookup.",
    "serve": "Run the HTTP service.",
    "worker": "Run training jobs from the service's queue.",
    "backup": "Save the service's stored data to a file.",
    "restore": "Load a backup into the service's store.",
    "relearn": "Learn stored corrections ahead of use, as after an upgrade.",
}


class LazyCommands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"{__name__}.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in SERVICE_COMMANDS or ctx.resilient_parsing:
            return super().resolve_command(ctx, args)
        check_platform(args[0], only_help=any(name in args for name in ctx.help_option_names))
        try:
            return super().resolve_command(ctx, args)
        except ModuleNotFoundError as error:
            package = (error.name or "service").partition(".")[0]
            if package in ("service", "segmenters"):
                raise
            raise missing_package(args[0], package) from error

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(COMMANDS.items())

    def invoke(self, ctx: click.Context) -> Any:
        """Shows the errors that a user can mend as one line."""
        # No command multiplies large matrices, and starting these threads slows numpy's import.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        from segmenters.errors import SegmenterError

        try:
            return super().invoke(ctx)
        except SegmenterError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            # The reader has all it wants. Python's last flush must not complain either.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except OSError as error:
            cause = error.strerror or str(error)
            raise click.ClickException(f"{error.filename}: {cause}" if error.filename else cause) from error


@click.group("qiefen", cls=LazyCommands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="qiefen", prog_name="qiefen")
def main() -> None:
    """Chinese word segmentation that learns from its users' corrections."""
