"""A subject is a dbt tag on source tables and on the models that have no use without any of them.

A refresh passes those models by when the input has none of the tables, and their own tables then stay empty. A model
without a tag is always built.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from nettarief.core.project import declarations


def _by_tag(nodes: Iterable[dict[str, Any]]) -> dict[str, set[str]]:
    names = defaultdict(set)
    for node in nodes:
        for tag in node.get("config", {}).get("tags", []):
            names[tag].add(node["name"])
    return names


def tables() -> dict[str, set[str]]:
    """The input tables of each subject."""
    return _by_tag(table for source in declarations("sources", "staging") for table in source["tables"])


def absent(given: set[str]) -> list[str]:
    """The subjects that an input with these tables lacks."""
    return [subject for subject, own in tables().items() if not own & given]


def models(subjects: list[str]) -> set[str]:
    tagged = _by_tag([*declarations("models", "intermediate"), *declarations("models", "marts")])
    return {name for subject in subjects for name in tagged[subject]}
