"""Parquet: as a grid like any other file or, for readings that are already clean, as it is."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from nettarief.core.errors import InputError
from nettarief.core.period import DUTCH_TIME
from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.formats.grid import HEAD_ROWS, Batch, Grid
from nettarief.inputs.parsing.kinds import Number, Whole

_PER_SECOND = {"milliseconds": 10**3, "microseconds": 10**6, "nanoseconds": 10**9}
_CALENDAR_SECONDS = range(946_684_800, 4_070_822_400)  # 2000 through 2098


def _open(path: Path) -> pq.ParquetFile:
    try:
        return pq.ParquetFile(path)
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"is not a whole Parquet file ({error}); write or copy it again") from None


def _as_text(column: pa.Array, is_int96: bool) -> pa.DictionaryArray:
    if pa.types.is_null(column.type):
        column = column.cast(pa.string())
    encoded = column if pa.types.is_dictionary(column.type) else column.dictionary_encode()
    values = encoded.dictionary
    if is_int96:  # Spark's and Hive's timestamps are instants, though they carry no zone.
        values = values.cast(pa.timestamp(values.type.unit, "UTC"))
    elif pa.types.is_timestamp(values.type) and values.type.tz:
        values = values.cast(pa.timestamp(values.type.unit, DUTCH_TIME.key))
    texts = pa.concat_arrays([pc.fill_null(values.cast(pa.string()), ""), pa.array([""])])
    return pa.DictionaryArray.from_arrays(pc.fill_null(encoded.indices.cast(pa.int32()), len(values)), texts)


def read_parquet(path: Path) -> Grid:
    file = _open(path)
    fields = [field for field in file.schema_arrow if not pa.types.is_nested(field.type)]
    names = [field.name for field in fields]
    int96 = {column.name for column in file.schema if column.physical_type == "INT96"}

    def batches(header_index: int, width: int, size: int = 500_000) -> Iterator[Batch]:
        number = 1
        try:
            for batch in file.iter_batches(size, columns=names[:width]):
                columns = [_as_text(batch[name], name in int96) for name in names[:width]]
                yield Batch(np.arange(number, number + batch.num_rows), columns)
                number += batch.num_rows
        except (pa.ArrowException, OSError) as error:
            raise InputError(f"is damaged after row {number - 1} ({error}); write or copy it again") from None

    typed = frozenset(index for index, field in enumerate(fields) if _is_number(field.type))
    first = next(batches(0, len(names), HEAD_ROWS), None)
    sample = [list(row) for row in zip(*(one.to_pylist() for one in first.columns), strict=True)] if first else []
    return Grid([names], batches, how=["Parquet"], typed=typed, sample=sample)


def _is_number(arrow_type: pa.DataType) -> bool:
    return pa.types.is_decimal(arrow_type) or pa.types.is_floating(arrow_type) or pa.types.is_integer(arrow_type)


@dataclass(frozen=True)
class CleanReadings:
    layout: dict[str, str]
    row_count: int
    empty_count: int
    first_second: int
    last_second: int


def _layout_of(column: Column, arrow_type: pa.DataType, statistics: list[Any]) -> str | None:
    """How SQL must read this column, if the file's statistics prove every value sound."""
    if any(part is None for part in statistics):
        return None
    if not isinstance(column.kind, Number) and column.required and any(part.null_count for part in statistics):
        return None
    filled = [part for part in statistics if part.num_values]
    if not all(part.has_min_max for part in filled):
        return None
    if column.name == "ean":
        text = arrow_type.value_type if pa.types.is_dictionary(arrow_type) else arrow_type
        is_text = pa.types.is_string(text) or pa.types.is_large_string(text)
        return "text" if is_text and all(part.min[:1].isalnum() for part in filled) else None
    if column.name == "start":
        return f"timestamp_{arrow_type.unit}" if pa.types.is_timestamp(arrow_type) and arrow_type.tz else None
    kind = column.kind
    if not (isinstance(kind, Number | Whole) and _is_number(arrow_type)):
        return None
    if any(part.min < 0 or part.max > kind.most for part in filled):
        return None
    if isinstance(kind, Whole):
        is_allowed = not kind.only or all({part.min, part.max} <= set(kind.only) for part in filled)
        return "whole" if pa.types.is_integer(arrow_type) and is_allowed else None
    if pa.types.is_decimal(arrow_type):
        return "decimal"
    return "float" if pa.types.is_floating(arrow_type) else "whole"


def clean_readings(path: Path, table: Table) -> CleanReadings | None:
    """Describe a file of readings that has the contract's columns and sound values, and so needs no conversion."""
    file = _open(path)
    schema, metadata = file.schema_arrow, file.metadata
    required = {column.name for column in table.columns if column.required}
    if not required <= set(schema.names) <= set(table.by_name) - {"end"} or metadata.num_columns != len(
        set(schema.names)
    ):
        return None
    groups = [metadata.row_group(index) for index in range(metadata.num_row_groups)]
    statistics = {name: [group.column(at).statistics for group in groups] for at, name in enumerate(schema.names)}
    layout = {field.name: _layout_of(table.by_name[field.name], field.type, statistics[field.name]) for field in schema}
    starts = [part for part in statistics["start"] if part and part.num_values]
    if not starts or not all(layout.values()):
        return None
    per_second = next(count for unit, count in _PER_SECOND.items() if unit in starts[0].logical_type.to_json())
    first = min(part.min_raw for part in starts) // per_second
    last = max(part.max_raw for part in starts) // per_second
    if first not in _CALENDAR_SECONDS or last not in _CALENDAR_SECONDS:
        return None
    quantities = [name for name in layout if isinstance(table.by_name[name].kind, Number)]
    empty = min(sum(part.null_count for part in statistics[name]) for name in quantities)
    return CleanReadings({name: str(how) for name, how in layout.items()}, metadata.num_rows, empty, first, last)
