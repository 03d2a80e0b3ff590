"""Writes what a host project must know of the subjects while dbt parses. Run it with `make docs`.

The tags are in YAML, which dbt reads after the SQL, and the columns of a model are known only once it is built.
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from nettarief.core import sql
from nettarief.core.project import PROJECT

TARGET = PROJECT / "macros/package/subjects.sql"
_TYPES = {"VARCHAR": "'string'", "INTEGER": "'int'", "HUGEINT": "'decimal(38,0)'", "TIMESTAMP": "moment_type()"}
_TYPES["TIMESTAMP WITH TIME ZONE"] = "instant_type()"


def _subjects(node: dict[str, Any]) -> list[str]:
    return sorted(tag.removeprefix("nettarief_") for tag in node["tags"] if tag.startswith("nettarief_"))


def subject_macros(manifest: dict[str, Any], build: Path) -> str:
    tables = {source["name"]: own for source in manifest["sources"].values() if (own := _subjects(source))}
    disabled = [node for nodes in manifest["disabled"].values() for node in nodes]
    nodes = {node["unique_id"]: node for node in (*manifest["nodes"].values(), *disabled)}
    # A mart is always built. A staging model belongs to the subjects of its table.
    models = {
        key: own
        for key, node in nodes.items()
        if node["resource_type"] == "model" and node["schema"] != "marts"
        if (own := _subjects(node) or [one for _, table in node["sources"] for one in tables.get(table, [])])
    }
    # A model is read while it is idle if a reader lacks one of its subjects.
    read = {
        parent
        for key, node in nodes.items()
        if node["resource_type"] == "model" or (node["resource_type"] == "test" and "test_metadata" not in node)
        for parent in node["depends_on"]["nodes"]
        if not set(models.get(parent, [])) <= set(models.get(key, []))
    }
    columns = {}
    with sql.connect(build, read_only=True) as connection:
        for node in (nodes[key] for key in read):
            described = connection.execute(f"describe {node['schema']}.{node['name']}").fetchall()
            typed = (f"{name!r}: {_TYPES.get(kind, repr(kind.lower()))}" for name, kind, *_ in described)
            columns[node["name"]] = f"{{{', '.join(typed)}}}"
    bodies: dict[str, dict[str, Any]] = {
        "subject_tables": tables,
        "subject_models": {nodes[key]["name"]: own for key, own in models.items()},
        "idle_columns": columns,
    }
    text = "{# Written by `make docs` from the models and their tags. Edit those, not this file. #}\n"
    for name, body in bodies.items():
        rows = "".join(f"        {key!r}: {value},\n" for key, value in sorted(body.items()))
        text += f"\n{{% macro {name}() %}}\n    {{% do return({{\n{rows}    }}) %}}\n{{% endmacro %}}\n"
    return text


def main() -> None:
    tools = Path(sys.executable).parent
    with TemporaryDirectory() as name:
        place = Path(name)
        (place / "input").mkdir()
        build = place / "work/build.duckdb"
        settings = {"NETTARIEF_BUILD": str(build), "DBT_TARGET_PATH": name, "DBT_LOG_PATH": name}
        for command in (
            [f"{tools}/nettarief", "load", f"{place}/input", "--warehouse", name],
            [f"{tools}/dbt", "build", "--quiet", "--resource-type", "seed", "--resource-type", "model"],
        ):
            done = subprocess.run(command, cwd=PROJECT, env=os.environ | settings, capture_output=True, text=True)
            if done.returncode:
                sys.exit(done.stdout + done.stderr)
        TARGET.write_text(subject_macros(json.loads((place / "manifest.json").read_bytes()), build), encoding="utf-8")


if __name__ == "__main__":
    main()
