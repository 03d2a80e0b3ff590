"""Runs an analyst's SQL on the published warehouse."""

import csv
import re
import sys
from collections.abc import Iterator

import duckdb

from nettarief import sql
from nettarief.console import as_json, say, show_table
from nettarief.errors import NettariefError
from nettarief.outputs.export import FORMULA
from nettarief.warehouse import Warehouse

_SHOWN = 200


def _rows(cursor: sql.Connection) -> Iterator[tuple]:
    while rows := cursor.fetchmany(10_000):
        yield from rows


def _inert(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and re.match(FORMULA, value) else value


def run_query(warehouse: Warehouse, query: str, form: str) -> None:
    with warehouse.read() as connection:
        try:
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
            raise NettariefError(f"The query failed; the warehouse is read-only.\n{error}") from None
