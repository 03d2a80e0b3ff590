"""The process in which dbt runs. dbt keeps DuckDB's file locked until its process ends, so it gets one of its own.

It takes its job as one line of JSON on standard input, and reports in lines of JSON on standard output.
"""

import gc
import importlib
import json
import os
import sys
import threading
from collections.abc import Callable
from contextlib import closing
from typing import Any

MARK = "nettarief:"


def _report(**message: object) -> None:
    """In one write, as dbt's threads report side by side."""
    os.write(1, f"\n{MARK}{json.dumps(message)}\n".encode())


def _end_with_parent() -> None:
    """Standard input closes when the parent dies, however it dies."""
    while os.read(0, 1):
        pass
    os._exit(1)


def _on_event(event: Any) -> None:
    if event.info.name == "LogStartLine":
        _report(step=event.data.node_info.node_name, index=event.data.index, total=event.data.total)


def _failures(outcome: Any) -> list[str]:
    if outcome.exception:
        return [str(outcome.exception)]
    failed = [result for result in outcome.result if result.status in ("error", "fail")]
    return [f"{result.node.name}: {result.message}" for result in failed]


def _invoke(arguments: list[str], *callbacks: Callable[[Any], None]) -> list[str]:
    from dbt.cli.main import dbtRunner

    outcome = dbtRunner(callbacks=[_on_event, *callbacks]).invoke(arguments)
    return [] if outcome.success else _failures(outcome) or ["dbt failed"]


def _on_duckdb(arguments: list[str], job: dict[str, Any]) -> list[str]:
    import duckdb

    from nettarief.build.duckdb_session import Session

    def on_event(event: Any) -> None:
        node = event.data.node_info if event.info.name == "NodeFinished" else None
        if node and node.resource_type == "model" and node.node_status == "success":
            session.built(f"{node.node_relation.schema}.{node.node_name}", node.materialized)

    try:
        with closing(Session(job)) as session:
            failures = _invoke(arguments, on_event)
            if not failures:
                session.export_audit_input()
                _report(exporting=True)
                session.export_marts()
            return failures
    except duckdb.Error as error:
        return [str(error)]


def _on_spark(arguments: list[str], job: dict[str, Any]) -> list[str]:
    from nettarief.build import spark_session

    try:
        with spark_session.start(job) as spark:
            failures = _invoke(arguments)
            if not failures:
                spark_session.export(spark, job)
            return failures
    except Exception as error:
        return [f"Spark at {job['master']} failed; check --spark-master and that Java is 17 or later: {error}"]


def main() -> None:
    # dbt makes millions of objects that live as long as this short process; looking for garbage only costs time.
    gc.disable()
    importlib.import_module("dbt.cli.main")  # This takes seconds, in which the parent reads the input.
    line = sys.stdin.buffer.readline()
    if not line:
        os._exit(1)
    job = json.loads(line)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    if "duckdb" in job:
        _report(failures=_on_duckdb(job["arguments"], job["duckdb"]))
    elif "spark" in job:
        _report(failures=_on_spark(job["arguments"], job["spark"]))
    else:
        _report(failures=_invoke(job["arguments"]))
    os._exit(0)


if __name__ == "__main__":
    main()
