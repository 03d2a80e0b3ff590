"""Has Great Expectations hold the build's measures against the ranges in the expectations seed."""

import gc
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from nettarief.core import sql
from nettarief.core.errors import NettariefError

_EXAMPLES = 10


@dataclass(frozen=True)
class Verdict:
    check: sql.Row
    unexpected_count: int
    examples: list[tuple[str, float]]

    @property
    def messages(self) -> list[str]:
        check = self.check
        expected = f"{check['min_value']:g} to {check['max_value']:g} is plausible (check {check['check_id']})"
        return [f"{label}: {value:.6g}. {check['description']}: {expected}." for label, value in self.examples]


@contextmanager
def _without_spark() -> Iterator[None]:
    """The library imports Spark if it can, and Spark's import ends a program that has no main file, with status 0."""
    hidden = [name for name in ("pyspark", "pyspark.sql.connect") if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        yield
    finally:
        for name in hidden:
            del sys.modules[name]


def start() -> Any:
    """Import the library, which takes seconds, and give a place to validate frames. It writes and sends nothing."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    with warnings.catch_warnings(), _without_spark():
        warnings.simplefilter("ignore")
        # Looking for garbage among the library's objects only slows the import.
        gc.disable()
        import great_expectations as gx

        gc.freeze()
        gc.enable()

    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = {"globally": False}
    return (
        context.data_sources.add_pandas("build")
        .add_dataframe_asset("measures")
        .add_batch_definition_whole_dataframe("all")
    )


def judge(frames: Any, checks: str, measures: str) -> list[Verdict]:
    """`frames` comes from `start`; `checks` and `measures` are SQL that reads their files."""
    from great_expectations.expectations import ExpectColumnValuesToBeBetween

    with sql.connect() as connection:
        measured = connection.execute(f"select * from {measures} where value is not null order by all").df()
        wanted = sql.rows(connection, f"select * from {checks} order by check_id")
    verdicts = []
    for check in wanted:
        frame = measured[measured["check_id"] == check["check_id"]]
        if frame.empty:
            verdicts.append(Verdict(check, 0, []))
            continue
        expectation = ExpectColumnValuesToBeBetween(
            column="value", min_value=check["min_value"], max_value=check["max_value"], catch_exceptions=False
        )
        result = frames.get_batch({"dataframe": frame}).validate(expectation, result_format="SUMMARY").result
        found = frame.loc[result["partial_unexpected_index_list"][:_EXAMPLES]]
        examples = list(zip(found["label"], found["value"], strict=True))
        verdicts.append(Verdict(check, result["unexpected_count"], examples))
    return verdicts


def refuse_if_blocked(verdicts: list[Verdict]) -> None:
    stopping = [verdict for verdict in verdicts if verdict.check["on_failure"] == "stop"]
    if messages := [message for verdict in stopping for message in verdict.messages]:
        raise NettariefError("\n".join(["The audit found implausible values. Correct them:", *messages]))


def outcome(verdicts: list[Verdict]) -> str:
    failed = [verdict.check for verdict in verdicts if verdict.unexpected_count]
    known = sum(check["on_failure"] == "record" for check in failed)
    return (
        f"{len(verdicts) - len(failed)} expectations hold, {len(failed) - known} warn, {known} on a "
        f"known flaw of a source"
    )


def store(connection: sql.Connection, verdicts: list[Verdict]) -> None:
    """Put the verdicts in fct_checks, and each failure in fct_findings."""
    for verdict in verdicts:
        examples = "; ".join(f"{label}: {value:.6g}" for label, value in verdict.examples) or None
        connection.execute(
            "update marts.fct_checks set passed = ?, unexpected_count = ?, examples = ? where check_id = ?",
            [not verdict.unexpected_count, verdict.unexpected_count, examples, verdict.check["check_id"]],
        )
        for message in verdict.messages if verdict.check["on_failure"] == "warn" else ():
            connection.execute(
                "insert into marts.fct_findings (code, severity, message) values ('implausible_value', 'warning', ?)",
                [message + " It is used as given; check it."],
            )
