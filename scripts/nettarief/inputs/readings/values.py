"""Converts an export's batches into one row per value, each with what it measures."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nettarief.inputs.contract.schema import Table
from nettarief.inputs.contract.units import UNITS
from nettarief.inputs.contract.words import GAS, Meaning
from nettarief.inputs.formats.grid import Batch
from nettarief.inputs.parsing.cells import Cells, constant, reader_for
from nettarief.inputs.parsing.kinds import Convention, Kind, Number, Text
from nettarief.inputs.readings.columns import ROLES
from nettarief.inputs.readings.layout import Layout, Value
from nettarief.inputs.readings.scales import power_without_unit
from nettarief.inputs.rows.convert import Converted, Faults
from nettarief.inputs.rows.receipts import EMPTY, FAULTY, Tally

VALUE_ROWS = Table("values", "One row per value.", ROLES.columns[:3], account="ean", measure="value")
OTHER_METER, OTHER_COMMODITY = "of another meter", "of the other commodity"
GAS_IN_KWH = "with gas in kWh"
_MILLI = Decimal("0.001")
_BARE = Number(6, least=None, most=10**11)
_WITH_UNIT = Number(
    6, {"kwh": 1, "wh": _MILLI, "mwh": 1000, "kvarh": 1, "varh": _MILLI, "mvarh": 1000, "m3": 1}, None, 10**11
)
_LABELS = Text()
_UNKNOWN_LABEL = (
    "is not a known direction, tariff, commodity or unit. Say what it means for this file in nettarief.toml, as in "
    'labels = { "Opwek" = "feed-in" }, or set its column to ignore under columns'
)
_NO_TIME = "is empty. A row of totals needs no time; give any other row its time"
_ROW_ROLES = ("ean", "start", "end", "minutes", "revision", "meter")


def kinds(layout: Layout) -> dict[int, Kind]:
    """A cell may repeat its column's unit only where that is an energy's."""
    found = layout.header.columns
    described = {found[role]: ROLES.by_name[role].kind for role in _ROW_ROLES if role in found}
    plain_units = ("", "kwh", "kvarh", "m3")
    measured = {
        value.column.position: _WITH_UNIT if value.meaning.unit in plain_units and not layout.labels else _BARE
        for value in layout.values
    }
    return described | measured


class ValueConverter:
    def __init__(self, layout: Layout, conventions: dict[int, Convention]) -> None:
        self.layout, self.table, self.tally = layout, VALUE_ROWS, Tally()
        self.readers = {at: reader_for(kind, conventions[at]) for at, kind in kinds(layout).items()}
        self.connections: dict[str | None, list[Value]] = {}
        for value in layout.values:
            self.connections.setdefault(value.ean, []).append(value)
        self.has_directions = len({value.meaning.direction for value in layout.values}) > 1
        self.meters: set[str] = set()
        """The ids in the column that the setting `meter` looks at."""
        self.eans_by_unit: dict[str, set[str]] = {"m3": set(), "kwh": set()}
        """The EANs that have rows of gas, and those with rows that only their unit calls electricity."""

    def _label(self, batch: Batch, position: int) -> tuple[Cells, list[Meaning]]:
        cells, title = (
            reader_for(_LABELS, Convention()).read(batch.columns[position]),
            self.layout.header.texts[position],
        )
        meanings = [self.layout.label_meaning(title, text) if text else Meaning() for text in cells.texts.to_pylist()]
        problems = {index: _UNKNOWN_LABEL for index, meaning in enumerate(meanings) if meaning is None}
        return replace(cells, problems=problems), [meaning or Meaning() for meaning in meanings]

    def _row_meanings(self, labels: list[tuple[Cells, list[Meaning]]], length: int) -> tuple[np.ndarray, list[Meaning]]:
        """The distinct meanings of the rows' labels together, and each row's index in those."""
        indices, meanings = np.zeros(length, np.int64), [Meaning()]
        for cells, own in labels:
            pairs, indices = np.unique(indices * len(own) + cells.indices, return_inverse=True)
            meanings = [meanings[pair // len(own)].over(own[pair % len(own)]) for pair in pairs]
        # Columns that differ in direction say more than a word beside them.
        return indices, [replace(one, direction="") if self.has_directions else one for one in meanings]

    def _with_gas_connections(
        self, eans: Cells, indices: np.ndarray, meanings: list[Meaning]
    ) -> tuple[np.ndarray, list[Meaning]]:
        """Marks the rows of the known gas connections as gas, and notes which connections have which rows."""
        for index, meaning in enumerate(meanings):
            quantity = meaning.quantity("kwh")
            if quantity == "m3" or (quantity == "kwh" and meaning.unit and not meaning.commodity):
                own = eans.values.take(np.unique(eans.indices[indices == index]))
                self.eans_by_unit[quantity].update(own.drop_null().to_pylist())
        is_gas = pc.is_in(eans.values, pa.array(self.layout.gas_eans, pa.string())).to_numpy(zero_copy_only=False)
        as_gas = [meaning.over(Meaning(commodity=GAS)) for meaning in meanings]
        return indices + len(meanings) * is_gas[eans.indices], meanings + as_gas

    def _of_other_meters(self, cells: dict[str, Cells], length: int) -> np.ndarray:
        wanted = self.layout.settings.meter
        named = [cells[role] for role in ("meter", "ean") if wanted and role in cells]
        if not named:
            return np.zeros(length, bool)
        self.meters |= {name for column in named for name in column.values.drop_null().to_pylist()}
        fits = [pc.fill_null(pc.equal(column.values, wanted), False).take(column.indices) for column in named]
        return ~np.logical_or.reduce([one.to_numpy(zero_copy_only=False) for one in fits])

    def convert(self, batch: Batch) -> Iterator[Converted]:
        layout, found, length = self.layout, self.layout.header.columns, len(batch.row_numbers)
        cells = {
            role: self.readers[found[role]].read(batch.columns[found[role]]) for role in _ROW_ROLES if role in found
        }
        labels = [self._label(batch, position) for position in layout.labels]
        indices, row_meanings = self._row_meanings(labels, length)
        if "ean" in cells and labels:
            indices, row_meanings = self._with_gas_connections(cells["ean"], indices, row_meanings)
        is_other_meter = self._of_other_meters(cells, length)
        has_value, has_fault, is_passed_on, is_gas_energy = (np.zeros(length, bool) for _ in range(4))
        for ean, values in self.connections.items():
            own = cells | ({"ean": constant(ean, length)} if ean else {})
            read = [self.readers[value.column.position].read(batch.columns[value.column.position]) for value in values]
            meanings = [[row.over(value.meaning) for row in row_meanings] for value in values]
            is_own = [self._in_table(some)[indices] for some in meanings]
            filled = [~column.empty_rows() for column in read]
            wanted = [one & other & ~is_other_meter for one, other in zip(filled, is_own, strict=True)]
            is_content = np.logical_or.reduce(wanted)
            faults = Faults(batch, own["ean"], own[layout.time_role])
            faults.add_shapes(layout.header.texts)
            for role in cells:
                empty = {"ean": "is empty; fill it in", "start": _NO_TIME, "end": _NO_TIME}.get(role)
                faults.add_cells(layout.title(role), own[role], is_content, empty)
            for position, (column, _) in zip(layout.labels, labels, strict=True):
                faults.add_cells(layout.header.texts[position], column, is_content)
            for value, column, rows in zip(values, read, wanted, strict=True):
                faults.add_cells(value.column.title, column, rows)
            for value, column, rows, some in zip(values, read, wanted, meanings, strict=True):
                kept = rows & ~faults.rows
                if np.array([one.is_power and not one.unit for one in some])[indices[kept]].any():
                    raise power_without_unit(layout, value)
                is_gas_energy |= np.array([not one.quantity(layout.measure) for one in some])[indices]
                yield Converted(self._rows(batch, own, kept, value, column, some, indices), [])
            yield Converted(None, faults.tables)
            has_value |= np.logical_or.reduce(filled)
            has_fault |= faults.rows
            is_passed_on |= is_content & ~faults.rows
        reasons = {FAULTY: has_fault, OTHER_METER: has_value & is_other_meter}
        reasons |= {GAS_IN_KWH: has_value & is_gas_energy, OTHER_COMMODITY: has_value}
        self.tally.count(is_passed_on, reasons, rest=EMPTY)

    def _in_table(self, meanings: list[Meaning]) -> np.ndarray:
        return np.array([one.quantity(self.layout.measure) in self.layout.table.by_name for one in meanings])

    def _rows(
        self,
        batch: Batch,
        cells: dict[str, Cells],
        kept: np.ndarray,
        value: Value,
        column: Cells,
        meanings: list[Meaning],
        indices: np.ndarray,
    ) -> pa.Table:
        """With both a start and an end, the end is called `until`."""
        count, measure = int(kept.sum()), self.layout.measure

        def of(role: str, absent: pa.Scalar) -> pa.Array:
            return cells[role].values.take(cells[role].indices[kept]) if role in cells else pa.repeat(absent, count)

        def meant(values: list, arrow_type: pa.DataType) -> pa.Array:
            return pa.array(values, arrow_type).take(indices[kept])

        time, no_time = self.layout.time_role, pa.scalar(None, pa.int64())
        units = [UNITS[one.unit or measure] for one in meanings]
        return pa.table(
            {
                "ean": of("ean", pa.scalar("")),
                time: of(time, no_time),
                "until": of("end" if time == "start" else "", no_time),
                "minutes": of("minutes", pa.scalar(None, pa.int32())),
                "revision": pc.fill_null(of("revision", pa.scalar(0, pa.int32())), 0),
                "meter": pc.fill_null(of("meter", pa.scalar("")), ""),
                "quantity": meant([one.quantity(measure) for one in meanings], pa.string()),
                "tariff": meant([one.tariff for one in meanings], pa.string()),
                "is_named_register": meant([one.is_register for one in meanings], pa.bool_()),
                "is_power": meant([unit.is_power for unit in units], pa.bool_()),
                "thousandths": meant([int(unit.worth * 1000) for unit in units], pa.int64()),
                "title": pa.repeat(value.column.title, count),
                "value": column.values.take(column.indices[kept]),
                "source_row": pa.array(batch.row_numbers[kept]),
            }
        )
