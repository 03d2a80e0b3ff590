"""Commands that a scheduler runs leave word of every failure, also of one before their work has begun."""

from itertools import pairwise
from pathlib import Path
from typing import Any

import typer
from typer.core import TyperCommand

from nettarief.core.console import as_json
from nettarief.core.errors import worded
from nettarief.inputs.contract.settings import NAME
from nettarief.warehouse import runlog


def _print_failure(error: BaseException) -> None:
    print(as_json({"outcome": "failed", "error": worded(error)}))


class WithJson(TyperCommand):
    """With --json, a failure prints one object too."""

    def wrong_call(self, arguments: list[str], error: Exception) -> None:
        if "--json" in arguments:
            _print_failure(error)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        arguments = [part for one in args for part in (one.split("=", 1) if one.startswith("--") else [one])]
        try:
            return super().parse_args(ctx, args)
        except typer.Exit:
            raise
        except Exception as error:
            self.wrong_call(arguments, error)
            raise

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except typer.Exit:
            raise
        except (Exception, KeyboardInterrupt) as error:
            if ctx.params["is_json"]:
                _print_failure(error)
            raise


class WithLog(WithJson):
    """A wrong call is also logged, in a warehouse that exists."""

    def wrong_call(self, arguments: list[str], error: Exception) -> None:
        from nettarief.jobs.asking import likely_warehouse

        super().wrong_call(arguments, error)
        named = [Path(value) for option, value in pairwise(arguments) if option == "--warehouse"]
        folder = next((Path(one) for one in arguments if Path(one, NAME).is_file()), Path())
        warehouse = likely_warehouse(folder, named[-1] if named else None)
        if warehouse.root.is_dir():
            runlog.log_failure(warehouse, error)
