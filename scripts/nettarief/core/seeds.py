"""The seeds, for the commands that need them without a build."""

import csv
from difflib import SequenceMatcher
from functools import cache

from nettarief.core.project import PROJECT


@cache
def seed(name: str) -> list[dict[str, str]]:
    with next((PROJECT / "seeds").rglob(f"{name}.csv")).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def known_operator(name: str) -> str | None:
    """Its short name. stg_billing__operator_names does the same for the models."""
    for row in seed("operator_names"):
        if name.strip().lower() in (row["name"].lower(), row["name"].lower().replace(".", "")):
            return row["operator"]
    return None


def nearest_operators(name: str) -> str:
    rows = sorted(
        seed("operator_names"), key=lambda row: -SequenceMatcher(None, name.lower(), row["name"].lower()).ratio()
    )
    return " and ".join(list(dict.fromkeys(row["operator"] for row in rows))[:2])


def measured_components() -> list[str]:
    """Those whose quantity comes from a meter."""
    return [row["component"] for row in seed("components") if row["is_measured"] == "true"]
