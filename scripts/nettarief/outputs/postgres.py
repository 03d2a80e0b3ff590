"""Loads the marts into schema `nettarief` of a PostgreSQL database, in one transaction."""

import io
import re
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

import pyarrow.csv

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.outputs.export import chosen_marts
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.marts import joins

if TYPE_CHECKING:
    from psycopg import Cursor

SCHEMA = "nettarief"
_TYPES = {"VARCHAR": "text", "DOUBLE": "double precision", "TIMESTAMP": "timestamp without time zone"}
_RELEASE = f"""
    create table {SCHEMA}.exported_marts (
        mart text primary key, refreshed_at_utc timestamp, first_month date, last_month date, row_count bigint
    );
    comment on table {SCHEMA}.exported_marts is 'The tables that nettarief fills, and the refresh of each.'
"""
_PRESENT = """
    select attname, format_type(atttypid, atttypmod) from pg_attribute
    where attrelid = to_regclass(%s) and attnum > 0 and not attisdropped
"""
_COLUMNS = """
    select column_name, data_type, comment from duckdb_columns() where schema_name = 'marts' and table_name = ?
    order by column_index
"""
_COMMENT = """
    select comment from (select schema_name, table_name, comment from duckdb_tables()
        union all select schema_name, view_name, comment from duckdb_views())
    where schema_name = 'marts' and table_name = ?
"""


def _type(duckdb_type: str) -> str:
    return _TYPES.get(duckdb_type) or duckdb_type.lower().replace("decimal", "numeric")


def _shape(cursor: "Cursor", published: sql.Connection, mart: str, is_ours: bool) -> list[sql.Row]:
    """A table is never dropped, as users' views and grants rest on it. It only gains what it lacks."""
    from psycopg.sql import Literal

    table, columns = f"{SCHEMA}.{mart}", sql.rows(published, _COLUMNS, mart)
    present: dict[str, str] = dict(cursor.execute(_PRESENT, [table]).fetchall())
    if present and not is_ours:
        raise NettariefError(f"{table} exists, and no export made it. Rename or drop it; nothing was changed.")
    statements = [] if present else [f"create table {table} ()"]
    described = {f"table {table}": sql.value(published, _COMMENT, mart)}
    for column in columns:
        name, wanted = column["column_name"], _type(column["data_type"])
        if present.get(name) != wanted:
            change = f'alter column "{name}" type' if name in present else f'add column "{name}"'
            statements.append(f"alter table {table} {change} {wanted}")
        described[f'column {table}."{name}"'] = column["comment"]
    statements += [f"comment on {part} is {Literal(text).as_string(cursor)}" for part, text in described.items()]
    cursor.execute(";".join(statements).encode())
    return columns


def _fill(cursor: "Cursor", published: sql.Connection, mart: str, columns: list[sql.Row]) -> int:
    """Unlike truncate, delete leaves the old rows to those who are reading them."""
    names = [f'"{column["column_name"]}"' for column in columns]
    cells = (
        f"replace({name}, chr(0), chr(65533))" if column["data_type"] == "VARCHAR" else name
        for name, column in zip(names, columns, strict=True)
    )
    cursor.execute(f"delete from {SCHEMA}.{mart}".encode())
    with cursor.copy(f"copy {SCHEMA}.{mart} ({', '.join(names)}) from stdin (format csv)".encode()) as copy:
        batches: Any = published.sql(f"select {', '.join(cells)} from marts.{mart}").to_arrow_reader(100_000)
        for batch in batches:
            pyarrow.csv.write_csv(batch, text := io.BytesIO(), pyarrow.csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())
    return cursor.rowcount


def _index(cursor: "Cursor", mart: str, columns: list[sql.Row]) -> None:
    """A dimension gets its primary key, and a fact an index for each join of the star."""
    present = {column["column_name"] for column in columns}
    has_key = "select count(*) from pg_index where indrelid = to_regclass(%s) and indisprimary"
    for key in {join.key for join in joins() if join.dimension == mart}:
        if cursor.execute(has_key, [f"{SCHEMA}.{mart}"]).fetchone() == (0,):
            cursor.execute(f"alter table {SCHEMA}.{mart} add primary key ({key})".encode())
    for own in (join.columns for join in joins() if join.fact == mart and set(join.columns.split(",")) <= present):
        name = f"{mart}_by_{own.replace(',', '_')}"
        # Even `if not exists` would wait for a lock on the table.
        if cursor.execute("select to_regclass(%s)", [f"{SCHEMA}.{name}"]).fetchone() == (None,):
            cursor.execute(f"create index {name} on {SCHEMA}.{mart} ({own})".encode())


def _load(cursor: "Cursor", published: sql.Connection, marts: list[str]) -> None:
    cursor.execute("select pg_advisory_xact_lock(hashtext('nettarief export'))")
    # Creating a schema needs a right on the database, also if it exists.
    for kind, name, statement in [
        ("namespace", SCHEMA, f"create schema {SCHEMA}"),
        ("class", f"{SCHEMA}.exported_marts", _RELEASE),
    ]:
        if cursor.execute(f"select to_reg{kind}(%s)".encode(), [name]).fetchone() == (None,):
            cursor.execute(statement.encode())
    ours = {row[0] for row in cursor.execute(f"select mart from {SCHEMA}.exported_marts".encode()).fetchall()}
    shapes = {mart: _shape(cursor, published, mart, mart in ours) for mart in marts}
    refresh = published.execute("select refreshed_at_utc, first_month, last_month from audit.refresh").fetchall()[0]
    cursor.execute(f"delete from {SCHEMA}.exported_marts where mart = any(%s)".encode(), [marts])
    for mart, columns in shapes.items():
        row: list[Any] = [mart, *refresh, _fill(cursor, published, mart, columns)]
        cursor.execute(f"insert into {SCHEMA}.exported_marts values (%s, %s, %s, %s, %s)".encode(), row)
    # Last, as a new key keeps readers out until the export ends.
    for mart, columns in shapes.items():
        _index(cursor, mart, columns)
        cursor.execute(f"analyze {SCHEMA}.{mart}".encode())


def export(warehouse: Warehouse, url: str, wanted: list[str]) -> tuple[str, int]:
    """Returns where the marts are now, and their number. No message repeats the URL."""
    if re.search(r"^[^:]*://[^@]*:[^@]*@|[?&]\w*password=", unquote(url), re.IGNORECASE):
        raise NettariefError("Leave the password out of the URL, where others can see it. Use PGPASSWORD or ~/.pgpass.")
    try:
        import psycopg
    except ImportError:
        raise NettariefError(
            'PostgreSQL support is not installed. In a clone, run: pip install ".[postgres]"'
        ) from None
    with warehouse.read() as published:
        marts = chosen_marts(published, wanted)
        try:
            with psycopg.connect(url, client_encoding="utf8", application_name="nettarief") as connection:
                _load(connection.cursor(), published, marts)
                return f"schema {SCHEMA} of database {connection.info.dbname}", len(marts)
        except psycopg.Error as error:
            raise NettariefError(
                f"PostgreSQL says: {str(error).strip()}\nNothing was changed there. Check the host, the database, the "
                "user's rights, and PGUSER and PGPASSWORD or ~/.pgpass."
            ) from None
