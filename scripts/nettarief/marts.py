"""The marts and their descriptions, as the dbt project declares them."""

from functools import cache
from typing import Any

import yaml

from nettarief.project import PROJECT

# The tables behind the view fct_charges. They are published with it, so that the file stands alone.
CHARGE_TABLES = ("intermediate.int_billing__accounts", "intermediate.int_billing__lines")
MEASURES = "intermediate.int_audit__measures"


@cache
def declared() -> dict[str, dict[str, Any]]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    files = sorted((PROJECT / "models" / "marts").rglob("*.yml"))
    models = [model for file in files for model in yaml.load(file.read_bytes(), loader).get("models", [])]
    return {model["name"]: model for model in sorted(models, key=lambda model: model["name"])}
