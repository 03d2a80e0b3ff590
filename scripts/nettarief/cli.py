"""The entry point. It turns failures that are not bugs into a message and exit status 1."""

import sys
from importlib.metadata import version
from io import TextIOWrapper
from typing import Annotated

import duckdb
import typer

from nettarief.commands import accounting, analysis, billing, exports, history, invoicing, scenarios
from nettarief.core.console import say
from nettarief.core.errors import NettariefError, UsageError, worded

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for group in (exports, billing, analysis, history, scenarios, invoicing, accounting):
    app.add_typer(group.app)


def _show_version(asked: bool) -> None:
    if asked:
        say(f"nettarief {version('nettarief')}")
        raise typer.Exit


@app.callback()
def about(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """A warehouse for the Dutch gas and electricity network tariff codes.

    Exit status: 0 done; 1 failed, nothing published; 2 wrong call; 3 published, with findings of severity error.
    """


def main() -> None:
    storage_errors = (
        duckdb.IOException,
        duckdb.FatalException,
        duckdb.TransactionException,
        duckdb.OutOfMemoryException,
    )
    if isinstance(sys.stdout, TextIOWrapper):  # A scheduler's locale may lack the letters of a customer's name.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="nettarief")
    except (NettariefError, OSError, *storage_errors) as error:
        say(f"Error: {worded(error)}", style="red", stderr=True)
        sys.exit(2 if isinstance(error, UsageError) else 1)
