"""Runs an analyst's SQL on the published warehouse."""

import csv
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from nettarief.core import sql
from nettarief.core.console import as_json, say, show_table
from nettarief.core.errors import NettariefError
from nettarief.outputs.export import FORMULA
from nettarief.warehouse.folder import Warehouse

_SHOWN = 200
_READER = re.compile(r"read_\w+|parquet_\w+|glob|unnest|range|generate_series")


def _rows(cursor: sql.Connection) -> Iterator[tuple]:
    while rows := cursor.fetchmany(10_000):
        yield from rows


def _inert(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and re.match(FORMULA, value) else value


def _table_functions(node: object) -> Iterator[str]:
    if isinstance(node, dict) and node.get("type") == "TABLE_FUNCTION":
        yield node["function"].get("function_name", "")
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from _table_functions(child)


def _only_reads(connection: sql.Connection, query: str) -> bool:
    """DuckDB has one switch for reading and writing files. It stays on for selects that call only readers."""
    parsed = json.loads(sql.value(connection, "select json_serialize_sql(?::text)", query))
    return not parsed["error"] and all(map(_READER.fullmatch, _table_functions(parsed)))


def run_query(warehouse: Warehouse, query: str, form: str) -> None:
    with TemporaryDirectory() as scratch, warehouse.read() as connection:
        try:
            sql.spill_to(connection, Path(scratch))
            if not _only_reads(connection, query):
                connection.execute("set enable_external_access = false")
            cursor = connection.execute("set search_path = 'marts'").execute(query)
            headers = [column[0] for column in (cursor and cursor.description) or ()]
            if not headers:
                raise NettariefError("The query is empty. Try: select * from fct_revenue_monthly")
            if form == "csv":
                writer = csv.writer(sys.stdout, lineterminator="\n")
                writer.writerow(headers)
                writer.writerows([_inert(value) for value in row] for row in _rows(cursor))
            elif form == "json":
                sys.stdout.writelines(as_json(dict(zip(headers, row, strict=True))) + "\n" for row in _rows(cursor))
            else:
                rows = cursor.fetchmany(_SHOWN + 1)
                show_table(headers, rows[:_SHOWN])
                if len(rows) > _SHOWN:
                    say(f"These are the first {_SHOWN} rows; --format csv gives them all.")
        except duckdb.Error as error:
            is_refused = isinstance(error, duckdb.PermissionException) or "read-only" in str(error)
            why = " It cannot change the warehouse or write files." if is_refused else ""
            if "Overflow" in str(error):
                why = " Cast the first factor of a product to decimal(38, 4), to give it room."
            raise NettariefError(f"The query failed.{why}\n{error}") from None
