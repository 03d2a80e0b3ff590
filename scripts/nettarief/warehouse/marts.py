"""The marts and their descriptions, as the dbt project declares them."""

from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from nettarief.core import sql
from nettarief.core.macros import macros
from nettarief.core.project import declarations

CHANGES = "marts.fct_charge_changes"
VIEW_MARTS = {
    "marts.fct_charges": (
        "int_billing__accounts",
        "int_billing__priced",
        "int_billing__rates",
        "int_works__change_caps",
    ),
    "marts.fct_journal": ("int_reference__operator_spellings", "int_reference__periods"),
    "marts.dim_dates": ("int_calendar__century", "int_star__members"),
    "marts.dim_accounts": (),
}
"""The models that are published as views, with the intermediate tables that each is the first to read."""
VIEWS = "intermediate.int_billing__all_lines", "intermediate.int_billing__lines", *VIEW_MARTS
"""In the order in which to make them."""
AUDIT_INPUT = "marts.fct_checks", "intermediate.int_audit__measures"


class Join(NamedTuple):
    fact: str
    columns: str
    dimension: str
    key: str


@cache
def declared() -> dict[str, dict[str, Any]]:
    return {model["name"]: model for model in sorted(declarations("models", "marts"), key=lambda model: model["name"])}


@cache
def of_history() -> dict[str, dict[str, Any]]:
    listed = yaml.safe_load(Path(__file__).with_name("history_marts.yml").read_bytes())["models"]
    return {mart["name"]: mart for mart in listed}


def published() -> dict[str, dict[str, Any]]:
    return dict(sorted((declared() | of_history()).items()))


def types(name: str) -> dict[str, str]:
    return {column["name"]: column["data_type"] for column in published()[name]["columns"]}


def joins() -> list[Join]:
    """Those of the star, the history's included."""
    return [
        Join(fact, columns, dimension, own["key"])
        for dimension, own in macros().star().items()
        for fact, listed in (own["facts"] | own.get("history", {})).items()
        for columns in listed.split()
    ]


def tables_behind(mart: str) -> list[str]:
    """A view's tables are published with it, so that the file stands alone."""
    return [f"intermediate.{name}" for name in VIEW_MARTS[mart]] if mart in VIEW_MARTS else [mart]


def comments(mart: str) -> str:
    """The statements that store a mart's descriptions, where SQL clients show them."""
    described = published()[mart.removeprefix("marts.")]
    parts = {f"{'view' if mart in (*VIEW_MARTS, CHANGES) else 'table'} {mart}": described}
    parts |= {f'column {mart}."{column["name"]}"': column for column in described["columns"]}
    return ";".join(f"comment on {name} is {sql.literal(part['description'])}" for name, part in parts.items())


def copying(table: str, source: str) -> str:
    """The statements that put a table in the draft."""
    order = " order by stake_rank" * table.endswith("invoice_checks")
    described = [comments(table)] if table.startswith("marts.") else []
    return ";".join([f"create table {table} as select * from {source}{order}", *described])
