"""Declares the landed Parquet to an engine as schema `raw`, the sources of the dbt project."""

from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from nettarief.core import sql
from nettarief.core.dialects import DUCKDB, DuckDbDialect
from nettarief.core.period import Period
from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.landing.discover import SCENARIO
from nettarief.inputs.landing.folder import Landed
from nettarief.inputs.parsing.kinds import Moment, Number
from nettarief.inputs.rows.convert import FAULTS
from nettarief.inputs.rows.receipts import Source
from nettarief.warehouse import ledger_store

_SQL_TYPES = {pa.int64(): "bigint", pa.string(): "string"}
_FILES = pa.schema(
    {
        "source_id": pa.int64(),
        "source_number": pa.int64(),
        "source_name": pa.string(),
        "is_scenario": pa.bool_(),
        "table_name": pa.string(),
        "file_name": pa.string(),
        "sha256": pa.string(),
        "byte_count": pa.int64(),
        "row_count": pa.int64(),
        "fault_count": pa.int64(),
        "landed_rows": pa.int64(),
        "duplicate_rows": pa.int64(),
        "set_aside_rows": pa.int64(),
        "set_aside_reasons": pa.string(),
        "how_read": pa.string(),
        "column_names": pa.string(),
        "first_second": pa.int64(),
        "last_second": pa.int64(),
    }
)
_NOTES = pa.schema({"code": pa.string(), "message": pa.string()})


def write_run_tables(landed: Landed, period: Period) -> None:
    """What the loader itself has to tell: the files, its notes on them, and the period."""
    pairs = [(receipt, source) for receipt in landed.receipts for source in receipt.sources]
    files = [
        vars(receipt)
        | vars(source)
        | {"source_number": number, "source_name": source.name, "table_name": source.table}
        | {"is_scenario": source.name.startswith(SCENARIO), "column_names": " ".join(source.layout)}
        | {"landed_rows": source.tally.landed, "duplicate_rows": source.tally.duplicate}
        | {"set_aside_rows": source.tally.set_aside_count, "set_aside_reasons": source.tally.reasons or None}
        for number, (receipt, source) in enumerate(pairs, 1)
    ]
    notes = [vars(note) for receipt in landed.receipts for note in receipt.notes]
    if not pairs:
        notes.append({"code": "no_input", "message": "The input folder holds no table. `nettarief init` shows how."})
    tables = {
        "input_files": pa.Table.from_pylist(files, _FILES),
        "input_notes": pa.Table.from_pylist(notes, _NOTES),
        "billing_period": pa.table({"first_day": [period.first_month], "last_day": [period.last_day]}),
    }
    for name, table in tables.items():
        pq.write_table(table, landed.folder / f"{name}.parquet")


def _reading_column(column: Column, stored: str | None, dialect: DuckDbDialect) -> str:
    """Readings become whole thousandths and microseconds, on which sums and maxima are exact and fast."""
    name = column.name
    if isinstance(column.kind, Number):
        # The small addend settles a tie such as 1.0005 as its decimal digits would, not as its binary value would.
        thousandths = {
            None: "null",
            "float": f"floor(cast({name} as double) * 1000 + 0.500001e0)",
            "whole": f"cast({name} as bigint) * 1000",
            "decimal": f"try_cast({name} as decimal(14, 3)) * cast(1000 as decimal(4, 0))",
        }[stored]
        # The loader has checked the range. DuckDB works out what cannot fail once per distinct value of a file.
        return f"try_cast({thousandths} as bigint) as {name}_milli"
    if isinstance(column.kind, Moment):
        unit = (stored or "").removeprefix("timestamp_")
        moment = {"": "null", "seconds": f"{name} * 1000000"}.get(unit) or dialect.microseconds(name, unit)
        moment = f"cast({moment} as bigint)"
        return f"{moment} as {name}_microsecond, {dialect.moment_key(name, unit, moment)} as {name}_key"
    return f"cast({name if stored else 'null'} as {column.kind.sql}) as {name}"


def _select(table: Table, source: Source | None, landing: Path, dialect: DuckDbDialect) -> str:
    layout = source.layout if source else {}
    if table.measure:
        columns = [_reading_column(one, layout.get(one.name), dialect) for one in table.columns if one.name != "end"]
    else:
        columns = [
            f"cast({one.name if one.name in layout else 'null'} as {one.kind.sql}) as {one.name}"
            for one in table.columns
        ]
        columns.append("is_faulty" if source else "false as is_faulty")
    if not source:
        return (
            f"select {', '.join(columns)}, cast(0 as bigint) as source_row, cast(0 as bigint) as source_id where false"
        )
    row = "source_row" if "source_row" in layout else f"{dialect.row_index} + 1 as source_row"
    scan = dialect.scan(landing / source.layout_folder)
    # An empty cell is no reading, nor is NaN, which a file's statistics do not show.
    quantities = [one.name for one in table.columns if isinstance(one.kind, Number) and one.name in layout]
    sound = [f"{name} {'< 1000000000' if layout[name] == 'float' else 'is not null'}" for name in quantities]
    is_reading = " or ".join(sound) if table.measure else "true"
    return f"select {', '.join(columns)}, {row}, cast(source_id as bigint) as source_id from {scan} where {is_reading}"


def _scans(table: Table, sources: list[Source], landing: Path, dialect: DuckDbDialect) -> str:
    """All rows in the folders of these sources' layouts."""
    layouts = {one.layout_folder: one for one in sources if one.table == table.name and one.row_count}
    each: list[Source | None] = [*layouts.values()] or [None]
    return " union all ".join(_select(table, source, landing, dialect) for source in each)


def rows_of(table: Table, sources: list[Source], landing: Path, dialect: DuckDbDialect) -> str:
    """The rows of just these sources."""
    numbers = ", ".join(str(one.source_id) for one in sources) or "null"
    return f"select * from ({_scans(table, sources, landing, dialect)}) where source_id in ({numbers})"


def views(landed: Landed, dialect: DuckDbDialect) -> dict[str, str]:
    """The query behind each view of schema `raw`, in the order in which to create them."""
    queries = {
        name: f"select * from {dialect.file(landed.folder / f'{name}.parquet')}"
        for name in ("input_files", "input_notes", "billing_period")
    }
    queries |= {f"ledger_{table}": ledger_store.query(table, landed.ledger, dialect) for table in ledger_store.TABLES}
    if any(source.fault_count for source in landed.sources):
        scan = dialect.scan(landed.folder / "faults")
        queries["input_faults"] = (
            f"select {', '.join(FAULTS.names)}, cast(source_id as bigint) as source_id from {scan}"
        )
    else:
        nulls = ", ".join(f"cast(null as {_SQL_TYPES[field.type]}) as {field.name}" for field in FAULTS)
        queries["input_faults"] = f"select {nulls}, cast(0 as bigint) as source_id where false"
    for table in TABLES.values():
        query = _scans(table, landed.sources, landed.folder, dialect)
        queries[table.name] = (
            query
            if table.measure
            else (
                "select landed.*, files.source_name, files.is_scenario, "
                "files.source_number * 10000000000 + landed.source_row as row_id "
                f"from ({query}) as landed inner join raw.input_files as files on landed.source_id = files.source_id"
            )
        )
    return queries


def declare(connection: sql.Connection, landed: Landed) -> None:
    connection.execute("begin; create schema if not exists raw")
    for name, query in views(landed, DUCKDB).items():
        connection.execute(f"create or replace view raw.{name} as {query}")
    connection.execute("commit")
