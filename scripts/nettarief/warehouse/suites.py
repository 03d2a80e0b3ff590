"""Runs the user's own Great Expectations suites, each on the mart after which its file is named."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nettarief.core import sql
from nettarief.core.errors import InputError
from nettarief.warehouse import marts
from nettarief.warehouse.expectations import EXAMPLES, Verdict

_FOLDER = "expectations/"
MOST_CELLS = 50_000_000
"""The library holds the columns that an expectation names in memory."""
STOPPED = (
    'An expectation of your own stops the refresh. Correct the input or, if it is right, take "on_failure" out of the '
    "suite for one refresh:"
)
_COLUMN_KEYS = "column", "column_A", "column_B", "column_list"
_FAILURE: dict[str, Any] = {"code": "failed_expectation", "remedy": ""}


@dataclass(frozen=True)
class Suite:
    file_name: str
    mart: str
    expectations: list[dict[str, Any]]


def is_suite(name: str) -> bool:
    return name.lower().startswith(_FOLDER) and name.lower().endswith(".json")


def _suite(name: str, path: Path) -> Suite:
    own = name.lower().rpartition("/")[2]
    if not (fitting := [mart for mart in marts.published() if own.startswith(mart)]):
        raise InputError(f"{name} is not named after a mart. Name it as fct_charges.json, or fct_charges_limits.json.")
    try:
        listed = json.loads(path.read_bytes())["expectations"]
        # Versions before 1.0 of the library wrote expectation_type.
        typed = [
            one | {"type": one.get("type") or one["expectation_type"], "kwargs": {**one["kwargs"]}} for one in listed
        ]
    except ValueError as error:
        raise InputError(f"{name} is not JSON: {error}. Correct it, or move it out of the input folder.") from None
    except (KeyError, TypeError, AttributeError):
        raise InputError(
            f'{name} is no suite. It needs a list "expectations", each with "type" and "kwargs".'
        ) from None
    return Suite(name, max(fitting, key=len), typed)


def read(paths: dict[str, Path]) -> list[Suite]:
    return [_suite(name, path) for name, path in paths.items() if is_suite(name)]


def _named(node: object) -> Iterator[str]:
    """The columns that an expectation's arguments name, those of its row condition too."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        if key == "pass_through_filter":  # pandas would run it as code.
            raise ValueError('its row_condition is for pandas. Use the condition_parser "great_expectations"')
        if key in _COLUMN_KEYS:
            yield from [value["name"]] if isinstance(value, dict) else value if isinstance(value, list) else [value]
        else:
            yield from _named(value)


def _errors(info: dict[str, Any]) -> Iterator[str]:
    for part in [info] if "raised_exception" in info else info.values():
        if part["raised_exception"]:
            yield str(part["exception_message"])


def _validate(frames: Any, connection: sql.Connection, mart: str, given: dict[str, Any]) -> tuple[dict[str, Any], int]:
    """Gives the library's result, and the mart's number of rows."""
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    expectation = ExpectationConfiguration(type=given["type"], kwargs=given["kwargs"]).to_domain_obj()
    known, named = marts.types(mart), set(_named(expectation.configuration.to_json_dict()["kwargs"]))
    if (unknown := sorted(named - set(known))) and given["type"] != "expect_column_to_exist":
        raise ValueError(f"{mart} has no column {unknown[0]}. It has {', '.join(known)}")
    columns = [name for name in known if name in named or not named]
    count = sql.value(connection, f"select count(*) from marts.{mart}")
    if given["type"].startswith("expect_table_row_count"):
        columns = columns if named else []
    if count * max(1, len(columns)) > MOST_CELLS:
        raise ValueError(f"{mart} has {count:,} rows, too many to hold in memory. Use a mart that sums them")
    chosen = ", ".join(f'"{name}"' for name in columns) or "true"
    frame = connection.execute(f"select {chosen} from marts.{mart}").df(date_as_object=True)
    result = frames.get_batch({"dataframe": frame}).validate(expectation, result_format="SUMMARY").to_json_dict()
    for error in _errors(result["exception_info"]):
        raise ValueError(error)
    return result, count


def _verdict(frames: Any, connection: sql.Connection, suite: Suite, given: dict[str, Any], check_id: str) -> Verdict:
    arguments = given["kwargs"]
    stated = ", ".join(f"{key} {value}" for key, value in arguments.items() if key != "condition_parser")
    stops = isinstance(given.get("meta"), dict) and given["meta"].get("on_failure") == "stop"
    check = {
        "check_id": check_id,
        "subject": suite.mart,
        "description": str(given.get("description") or f"{given['type']}: {stated}".removesuffix(": ")),
        "on_failure": "stop" if stops else "warn",
        "passed": None,
    } | {key: arguments[key] for key in ("min_value", "max_value") if isinstance(arguments.get(key), int | float)}
    start = f"{suite.file_name}, {check['description']}"
    try:
        result, count = _validate(frames, connection, suite.mart, given)
    except Exception as error:  # The library has many kinds, and each is a fault of this one expectation.
        problem = " ".join(str(error).split())[:600].rstrip(".")
        return Verdict(check | {"value_count": 0}, {"unusable": f"{start}: could not be run: {problem}."}, **_FAILURE)
    found = result["result"]
    values = found.get("element_count", count) - (found.get("missing_count") or 0)
    examples = found.get("partial_unexpected_list", [found.get("observed_value")])[:EXAMPLES]
    is_judged = values > 0 or not result["success"] or given["type"].startswith(("expect_table", "expect_column_to"))
    check |= {"value_count": values, "unexpected_count": found.get("unexpected_count")}
    if result["success"]:
        return Verdict(check | {"passed": is_judged or None}, result=result)
    check |= {"passed": False, "examples": "; ".join(map(str, examples))[:1000]}
    seen = (
        f"{found['unexpected_count']:,} of {values:,} values fail, such as" if "unexpected_count" in found else "it is"
    )
    return Verdict(check, {"": f"{start}: {seen} {check['examples']}."}, result, **_FAILURE)


def judge(frames: Any, connection: sql.Connection, suites: list[Suite]) -> list[Verdict]:
    """`frames` comes from `expectations.start`. A check's id is its file, type and column, so that it lasts."""
    verdicts, used = [], Counter[str]()
    for suite in suites:
        for given in suite.expectations:
            stem = suite.file_name[len(_FOLDER) : -len(".json")]
            name = f"{stem}: {given['type']} {given['kwargs'].get('column', '')}".strip()
            used[name] += 1
            verdicts.append(
                _verdict(frames, connection, suite, given, f"{name} {used[name]}" if used[name] > 1 else name)
            )
    return verdicts
