"""Where the dbt project is, and fingerprints of its parts."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

import yaml

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the dbt project inside the package; a checkout has it at its root.
PROJECT = PACKAGE / "project" if (PACKAGE / "project").is_dir() else PACKAGE.parents[1]
_CALENDAR = "day_parts", "days", "gas_days", "hours"


def fingerprint(root: Path, *parts: str) -> str:
    """One SHA-256 over the names and contents of the source files in these parts of `root`."""
    digest = hashlib.sha256()
    for part in parts:
        place = root / part
        for file in [place] if place.is_file() else sorted(place.rglob("*")):
            if file.suffix in (".py", ".sql", ".yml", ".csv"):
                digest.update(file.relative_to(root).as_posix().encode() + b"\0" + file.read_bytes())
    return digest.hexdigest()


def seed_version() -> str:
    return fingerprint(PROJECT, "seeds")


def code_version() -> str:
    models = fingerprint(PROJECT, "dbt_project.yml", "macros", "macros_refresh", "models", "tests/dbt")
    return hashlib.sha256((models + fingerprint(PACKAGE, ".")).encode()).hexdigest()


def reduction_version() -> str:
    """Changes with everything that the kept reductions of the readings depend on, and with nothing else."""
    return fingerprint(PACKAGE, "core/dialects.py") + fingerprint(
        PROJECT,
        "macros",
        "seeds/calendar",
        "models/staging/readings",
        *(f"models/intermediate/reference/int_calendar__{name}.sql" for name in _CALENDAR),
        "models/intermediate/readings",
    )


@cache
def declarations(kind: str, folder: str) -> list[dict[str, Any]]:
    """The models or sources that the YAML files under a folder of `models` describe."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    files = sorted(file for file in (PROJECT / "models" / folder).rglob("*.yml") if file.stem != "_unit_tests")
    return [node for file in files for node in yaml.load(file.read_bytes(), loader).get(kind, [])]


def shipped_scenarios() -> dict[str, Path]:
    return {folder.name: folder for folder in sorted((PROJECT / "scenarios").iterdir())}
