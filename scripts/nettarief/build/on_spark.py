"""Builds the project on Spark. Executors read the landed Parquet and write the marts, in the warehouse folder."""

import importlib.util
import os
import re
import shutil
from pathlib import Path
from urllib.parse import urlsplit

from nettarief.build.dbt import Audit, Dbt, Progress, build_arguments
from nettarief.core import project, sql
from nettarief.core.dialects import DUCKDB, SPARK
from nettarief.core.errors import NettariefError
from nettarief.core.files import read_json, write_json
from nettarief.inputs.landing import raw
from nettarief.inputs.landing.folder import Landed
from nettarief.warehouse import marts
from nettarief.warehouse.folder import Warehouse

_KEPT = "int_readings__*_file_*", "int_readings__*_hours"
_AUDITED = "fct_checks", "fct_findings"


def require_spark() -> None:
    if not (importlib.util.find_spec("pyspark") and importlib.util.find_spec("dbt.adapters.spark")):
        raise NettariefError('Spark support is not installed. In a clone, run: pip install ".[spark]"')
    java = Path(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
    if not shutil.which(java):
        raise NettariefError("Spark needs Java 17 or later, and none was found. Install it, or set JAVA_HOME.")


def _settings(master: str, tables: Path, memory_limit: str) -> dict[str, str]:
    settings = {
        "spark.app.name": "nettarief",
        "spark.sql.catalogImplementation": "in-memory",
        "spark.sql.warehouse.dir": f"file://{tables.as_posix()}",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.timestampType": "TIMESTAMP_NTZ",
        "spark.sql.ansi.enabled": "true",
        # Spark resolves about one named step of a query per pass, and the rounds of requests have over a hundred.
        "spark.sql.analyzer.maxIterations": "500",
        "spark.sql.legacy.parquet.nanosAsLong": "true",
        "spark.sql.sources.partitionColumnTypeInference.enabled": "false",
        # The plans are large and most tables small, so describing and refining a plan can outlast running it.
        "spark.sql.constraintPropagation.enabled": "false",
        "spark.sql.maxPlanStringLength": "2000",
        "spark.sql.ui.explainMode": "simple",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    if master.startswith("local") or urlsplit(master).hostname in ("127.0.0.1", "localhost"):
        number, unit = re.findall(r"[\d.]+|[MG]", memory_limit.upper())
        settings |= {
            "spark.driver.host": "127.0.0.1",
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.driver.memory": f"{max(512, int(float(number) * (1000 if unit == 'G' else 1)))}m",
            "spark.sql.shuffle.partitions": str(os.cpu_count() or 2),
        }
    return settings


def _keep_reductions(tables: Path, is_current: bool) -> list[str]:
    """Clear the last build but for its reduced readings, and give the statements that declare those again."""
    kept = [folder for name in _KEPT for folder in tables.glob(f"intermediate.db/{name}")] if is_current else []
    for folder in tables.glob("*/*"):
        if folder not in kept:
            shutil.rmtree(folder)
    places = {folder.name: folder.as_posix().replace("\\", "\\\\").replace("'", "\\'") for folder in kept}
    return [
        f"create table intermediate.{name} using parquet location 'file://{place}'" for name, place in places.items()
    ]


class SparkBuild:
    def __init__(self, warehouse: Warehouse, master: str, memory_limit: str) -> None:
        require_spark()
        self.warehouse, self.master, self.memory_limit = warehouse, master, memory_limit
        self.work = warehouse.work / "spark"
        self.settings = _settings(master, self.work / "tables", memory_limit)
        self.dbt = Dbt(self.work, {"SPARK_LOCAL_IP": "127.0.0.1"} if "spark.driver.host" in self.settings else {})
        self.tables = [table for name in marts.declared() for table in marts.tables_behind(f"marts.{name}")]
        relations = [*self.tables, *marts.VIEW_MARTS, *marts.AUDIT_INPUT]
        self.exports = {relation: self.work / "export" / relation.replace(".", "/") for relation in relations}

    def run(self, landed: Landed, draft: Path, progress: Progress, audit: Audit) -> None:
        """Leaves the marts in `draft`."""
        # Appending to Parquet is not atomic, so reductions are kept only from a build that ended well.
        state, version = self.work / "build.json", project.reduction_version()
        is_current = read_json(state).get("reduction") == version
        write_json(state, {})
        shutil.rmtree(self.work / "export", ignore_errors=True)
        views = raw.views(landed, SPARK)
        job = {
            "master": self.master,
            "settings": self.settings,
            "statements": [
                "create database raw",
                "create database intermediate",
                *_keep_reductions(self.work / "tables", is_current),
                *(f"create view raw.{name} as {query}" for name, query in views.items()),
            ],
            "exports": {relation: f"file://{folder.as_posix()}" for relation, folder in self.exports.items()},
        }
        self.dbt.run([*build_arguments(), "--target", "spark"], progress, spark=job)
        write_json(state, {"reduction": version})
        sql.create_published(draft)
        with sql.connect(draft) as connection:
            sql.spill_to(connection, self.warehouse.work, self.memory_limit)
            connection.execute("set preserve_insertion_order = false; create schema marts; create schema intermediate")
            for table in self.tables:
                connection.execute(marts.copying(table, self._exported(table)))
        audit(*map(self._exported, marts.AUDIT_INPUT))

    def _exported(self, relation: str) -> str:
        return DUCKDB.files(sorted(self.exports[relation].glob("*.parquet")))

    def after_audit(self, connection: sql.Connection) -> None:
        """The two marts that the audit adds to are written again."""
        for name in _AUDITED:
            folder = self.exports[f"marts.{name}"]
            shutil.rmtree(folder)
            folder.mkdir()
            connection.execute(f"copy marts.{name} to {sql.literal(folder / 'part-0.parquet')}")

    def after_publishing(self) -> None:
        if self.warehouse.lakehouse.exists():
            shutil.move(self.warehouse.lakehouse, self.work / "export" / "previous")
        shutil.move(self.work / "export" / "marts", self.warehouse.lakehouse)
        shutil.rmtree(self.work / "export")
