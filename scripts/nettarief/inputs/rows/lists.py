"""A register as a client keeps it: under any name, of both commodities, without start dates, and with totals."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nettarief.core.period import FIRST_YEAR
from nettarief.inputs.contract.schema import Table, plain_name
from nettarief.inputs.contract.tables import TABLES, common
from nettarief.inputs.formats.grid import Batch
from nettarief.inputs.rows.convert import Converted, Converter

REGISTERS = {commodity: TABLES[f"{commodity}_connections"] for commodity in ("electricity", "gas")}
SIZES = {"electricity": "capacity", "gas": "meter_type"}
OPEN_START = date(FIRST_YEAR, 1, 1)
TOTAL, OTHER = "with a total", "of the other commodity"
_TOTAL = r"(?i)^\s*(sub|eind|grand)?[\s-]*(totaa?l|totalen|totals|som)\b"
_GAS_METER = r"(?i)^\s*G[\s-]*\d"
_SIZE = _GAS_METER + r"|\d\s*(x|\*|×|a\b|[km]va)"


def _names(row: list[str], table: Table) -> set[str]:
    return {column.name for text in row[:200] if (column := table.by_header.get(plain_name(text[:200])))}


def points(row: list[str]) -> int:
    """How many of a register's columns a row names, if it has the EAN, the operator and a size, and no time of day."""
    if _names(row, TABLES["electricity_readings"]) >= {"start", "kwh"}:
        return 0
    found = {commodity: _names(row, table) for commodity, table in REGISTERS.items()}
    return max(len(names) * (names >= {"ean", "operator", SIZES[commodity]}) for commodity, names in found.items())


def lacks_operator(head: list[list[str]]) -> bool:
    return any(points([*row, "operator"]) for row in head)


def is_register(head: list[list[str]]) -> bool:
    return any(map(points, head))


def _matches(column: pa.DictionaryArray, pattern: str) -> np.ndarray:
    found = pc.fill_null(pc.match_substring_regex(column.dictionary, pattern), False)
    return found.to_numpy(zero_copy_only=False)[column.indices.to_numpy()]


def _spellings(commodity: str) -> str:
    own = [re.escape(text) for text, word in common.COMMODITY_KIND.spellings.items() if word == commodity]
    return rf"(?i)^\s*({'|'.join([*own, commodity[0]])})\s*$"


def product_at(texts: list[str]) -> int | None:
    names = set(map(plain_name, common.COMMODITY.headers))
    return next((at for at, text in enumerate(texts) if plain_name(text) in names), None)


@dataclass
class Sieve:
    """Keeps the rows of one commodity. A column for the product decides, and otherwise the size, if that may."""

    commodity: str
    size_at: int
    operator_at: int
    product_at: int | None
    goes_by_size: bool
    left: dict[str, set[int]] = field(default_factory=dict)
    """The numbers of the rows that were left out, by reason. A file may be read twice."""

    def _others(self, batch: Batch) -> np.ndarray:
        other = next(name for name in REGISTERS if name != self.commodity)
        found = np.zeros(len(batch.row_numbers), bool)
        if self.goes_by_size:
            found = _matches(batch.columns[self.size_at], _GAS_METER) != (self.commodity == "gas")
        if self.product_at is not None:
            product = batch.columns[self.product_at]
            found = _matches(product, _spellings(other)) | (found & ~_matches(product, _spellings(self.commodity)))
        return found

    def _totals(self, batch: Batch) -> np.ndarray:
        """A customer may be called Total, so a total row also lacks an operator, a size and an EAN."""
        operators = batch.columns[self.operator_at]
        lacks_operator = ~_matches(operators, r"\S") | _matches(operators, _TOTAL)
        if not lacks_operator.any():
            return lacks_operator
        is_labelled = np.logical_or.reduce([_matches(column, _TOTAL) for column in batch.columns])
        has_ean = np.logical_or.reduce([_matches(column, r"\d{18}") for column in batch.columns])
        return lacks_operator & is_labelled & ~has_ean & ~_matches(batch.columns[self.size_at], _SIZE)

    def __call__(self, batch: Batch) -> Batch:
        totals = self._totals(batch)
        others = self._others(batch) & ~totals
        if (keep := ~(totals | others)).all():
            return batch
        for reason, rows in {TOTAL: totals, OTHER: others}.items():
            self.left.setdefault(reason, set()).update(batch.row_numbers[rows].tolist())
        places = np.cumsum(keep) - 1
        return Batch(
            batch.row_numbers[keep],
            [column.dictionary_decode().filter(keep).dictionary_encode() for column in batch.columns],
            {int(places[at]): cell for at, cell in batch.overflow.items() if keep[at]},
            batch.cut_off if keep[-1] else None,
        )


class OpenStart(Converter):
    """A register without the column `valid_from` is in force from the first day of the rules."""

    def convert(self, batch: Batch) -> Iterator[Converted]:
        for converted in super().convert(batch):
            if (rows := converted.rows) is not None and "valid_from" not in rows.column_names:
                converted.rows = rows.append_column("valid_from", pa.repeat(OPEN_START, rows.num_rows))
            yield converted
