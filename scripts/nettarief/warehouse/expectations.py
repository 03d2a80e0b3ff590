"""Has Great Expectations hold the build's measures against the ranges in the expectations seed."""

import gc
import hashlib
import json
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from nettarief.core import sql
from nettarief.core.errors import NettariefError

EXAMPLES = 10


@dataclass(frozen=True)
class Verdict:
    check: sql.Row
    """Its row of fct_checks, with the verdict."""
    complaints: dict[str, str] = field(default_factory=dict)
    """The message of each failure, by what tells it apart in later refreshes."""
    result: dict[str, Any] | None = None
    """What the library made of it, for Data Docs."""
    code: str = "implausible_value"
    remedy: str = " It is used as given; check it."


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
            verdicts.append(Verdict(check | {"unexpected_count": 0}))
            continue
        expectation = ExpectColumnValuesToBeBetween(
            column=check["check_id"], min_value=check["min_value"], max_value=check["max_value"], catch_exceptions=False
        )
        named = frame.rename(columns={"value": check["check_id"]})
        outcome = frames.get_batch({"dataframe": named}).validate(expectation, result_format="SUMMARY")
        found = frame.loc[outcome.result["partial_unexpected_index_list"][:EXAMPLES]]
        examples = [f"{label}: {value:.6g}" for label, value in zip(found["label"], found["value"], strict=True)]
        expected = f"{check['min_value']:g} to {check['max_value']:g} is plausible (check {check['check_id']})"
        count = outcome.result["unexpected_count"]
        judged = {"passed": not count, "unexpected_count": count, "examples": "; ".join(examples) or None}
        complaints = {shown: f"{shown}. {check['description']}: {expected}." for shown in examples}
        verdicts.append(Verdict(check | judged, complaints, outcome.to_json_dict()))
    return verdicts


def refuse_if_blocked(
    verdicts: list[Verdict], start: str = "The audit found implausible values. Correct them:"
) -> None:
    stopping = [verdict for verdict in verdicts if verdict.check["on_failure"] == "stop"]
    if messages := [message for verdict in stopping for message in verdict.complaints.values()]:
        raise NettariefError("\n".join([start, *messages]))


def outcome(verdicts: list[Verdict]) -> str:
    failed = [verdict.check for verdict in verdicts if verdict.complaints]
    known = sum(check["on_failure"] == "record" for check in failed)
    held = sum(bool(verdict.check["passed"]) for verdict in verdicts)
    return (
        f"{held} expectations hold, {len(failed) - known} warn, {known} on a known flaw of a source, "
        f"{len(verdicts) - held - len(failed)} have no values"
    )


def store(connection: sql.Connection, verdicts: list[Verdict]) -> None:
    """Put the verdicts in fct_checks, and each failure in fct_findings."""
    connection.execute("begin; create table if not exists audit.validations (suite text, result text)")
    for verdict in verdicts:
        check = verdict.check
        connection.execute("delete from marts.fct_checks where check_id = ?", [check["check_id"]])
        places = ", ".join("?" * len(check))
        connection.execute(f"insert into marts.fct_checks ({', '.join(check)}) values ({places})", [*check.values()])
        if verdict.result:
            result = json.dumps(verdict.result, default=str)
            connection.execute("insert into audit.validations values (?, ?)", [check["subject"], result])
        for mark, message in verdict.complaints.items() if check["on_failure"] == "warn" else ():
            digest = hashlib.sha256(f"{check['check_id']}|{mark}".encode()).hexdigest()
            connection.execute(
                "insert into marts.fct_findings (code, severity, message, finding_id, acknowledgement) "
                "select $1, 'warning', $2, $3, (select reason from marts.dim_acknowledgements where finding_id = $3)",
                [verdict.code, message + verdict.remedy, f"F{digest[:12].upper()}"],
            )
    connection.execute("commit")
