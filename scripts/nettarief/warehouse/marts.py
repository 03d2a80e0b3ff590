"""The marts and their descriptions, as the dbt project declares them."""

from functools import cache
from typing import Any

import yaml

from nettarief.core.project import PROJECT

CHARGES = "marts.fct_charges"
CHARGE_VIEWS = "intermediate.int_billing__all_lines", "intermediate.int_billing__lines", CHARGES
"""Published as views, in this order."""
_CHARGE_TABLES = "int_billing__accounts", "int_billing__priced", "int_billing__rates", "int_works__change_caps"
AUDIT_INPUT = "marts.fct_checks", "intermediate.int_audit__measures"


@cache
def declared() -> dict[str, dict[str, Any]]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    files = sorted((PROJECT / "models" / "marts").rglob("*.yml"))
    models = [model for file in files for model in yaml.load(file.read_bytes(), loader).get("models", [])]
    return {model["name"]: model for model in sorted(models, key=lambda model: model["name"])}


def tables_behind(mart: str) -> list[str]:
    """The charges are a view. Its tables are published with it, so that the file stands alone."""
    return [f"intermediate.{name}" for name in _CHARGE_TABLES] if mart == CHARGES else [mart]


def rows_to_publish(table: str, source: str) -> str:
    return f"select * from {source}" + " order by stake_rank" * table.endswith("invoice_checks")
