"""Decides, from what a file shows, its decimal marks and its order of day and month."""

import re
from collections import Counter
from dataclasses import dataclass, field

import pyarrow as pa
import pyarrow.compute as pc

from nettarief.core.errors import InputError
from nettarief.inputs.contract.settings import FileSettings
from nettarief.inputs.formats.grid import Batch, Grid
from nettarief.inputs.parsing import dates, numbers, zones
from nettarief.inputs.parsing.kinds import Convention, Kind
from nettarief.inputs.rows.headers import Header

Kinds = dict[int, Kind]
Conventions = dict[int, Convention]

_SAMPLE = 2000
# Cells that certainly fit both decimal marks; they are left out of the sample so that telling ones get in.
_TWO_WAY_NUMBER = r"^[1-9]\d{0,2}[.,]\d{3}$"


@dataclass
class Survey:
    """Evidence gathered from the dictionaries of some batches."""

    grid: Grid
    header: Header
    kinds: Kinds
    settings: FileSettings
    is_of_readings: bool = False
    marks: dict[int, Counter[str]] = field(default_factory=dict)
    orders: Counter[str] = field(default_factory=Counter)
    examples: dict[tuple[int, str], tuple[int, str]] = field(default_factory=dict)
    """By column and verdict: the row and text of a cell that gave it."""
    date_separators: set[str] = field(default_factory=set)
    has_iso_times: bool = False
    with_whole_numbers: set[int] = field(default_factory=set)

    def anew(self) -> "Survey":
        return Survey(self.grid, self.header, self.kinds, self.settings, self.is_of_readings)

    def add(self, batch: Batch) -> None:
        for position, kind in self.kinds.items():
            texts = pc.unique(batch.columns[position].dictionary)
            if kind.reads == "number" and position not in self.grid.typed:
                marked = texts.filter(pc.match_substring_regex(texts, "[.,]"))
                if pc.any(pc.match_substring_regex(texts[:_SAMPLE], r"^\s*-?[1-9]\d*\s*$")).as_py():
                    self.with_whole_numbers.add(position)
                two_way = pc.match_substring_regex(marked, _TWO_WAY_NUMBER)
                for text in (*marked.filter(pc.invert(two_way))[:_SAMPLE], *marked.filter(two_way)[:20]):
                    self._add_number(batch, position, text)
            elif kind.reads == "date":
                self.has_iso_times |= bool(pc.any(pc.match_substring_regex(texts[:50], r"-\d\dT\d\d:")).as_py())
                for text in texts.filter(pc.invert(pc.match_substring_regex(texts, r"^\d{4}"))):
                    if shown := dates.order_shown(text.as_py()):
                        self.orders[shown[0]] += 1
                        self.date_separators.add(shown[1])
                        self._remember(batch, position, shown[0], text)

    def _add_number(self, batch: Batch, position: int, text: pa.Scalar) -> None:
        verdict = numbers.possible_marks(text.as_py().strip())
        if len(verdict) == 2:
            verdict = "either" + re.findall("[.,]", text.as_py())[0]
        if verdict:
            self.marks.setdefault(position, Counter())[verdict] += 1
            self._remember(batch, position, verdict, text)

    def _remember(self, batch: Batch, position: int, verdict: str, text: pa.Scalar) -> None:
        if (position, verdict) not in self.examples:
            column = batch.columns[position]
            at = pc.index(column.indices, pc.index(column.dictionary, text).as_py()).as_py()
            self.examples[position, verdict] = int(batch.row_numbers[at]), text.as_py()

    def _example(self, position: int | None, verdict: str) -> str:
        at, (row, text) = next(
            (at, cell) for (at, gave), cell in self.examples.items() if gave == verdict and position in (None, at)
        )
        return f"row {row}, column {self.header.texts[at]}: {text!r}"

    def decimal_mark(self, position: int, is_complete: bool) -> str | None:
        """The column's own evidence counts first, then the file's, then what its delimiter implies."""
        if position in self.grid.typed:
            return "."
        if self.settings.decimal:
            return self.settings.decimal
        own = self.marks.get(position, Counter())
        in_file = sum(self.marks.values(), Counter[str]())
        if own["."] != own[","]:
            return "." if own["."] > own[","] else ","
        if bool(in_file["."]) != bool(in_file[","]):
            return "." if in_file["."] else ","
        implied = {",": ".", ";": ","}.get(self.grid.delimiter)
        if self.has_iso_times and own["either."] and not own["either,"]:
            return "."
        if implied and not own["either" + numbers.OTHER_MARK[implied]] and (is_complete or own["either" + implied]):
            return implied
        if not is_complete:
            return None
        # Meters write three decimals always. A thousands separator would leave the numbers below 1000 without one.
        if self.is_of_readings and position not in self.with_whole_numbers and len(own) == 1 and own.total() >= 12:
            return next(iter(own))[-1]
        if doubtful := next((verdict for verdict in ("either.", "either,") if own[verdict]), None):
            raise InputError(
                f"{self._example(position, doubtful)} is ambiguous: the mark may separate thousands or decimals, and "
                'no other number in the file shows which. Set decimal = "," or decimal = "." for this file in '
                "nettarief.toml, or write the number without a thousands separator"
            )
        return "."

    def date_order(self, is_complete: bool) -> str | None:
        """Day first, unless the file shows the opposite or looks as if it could be American."""
        if self.settings.date_order:
            return self.settings.date_order
        day_first, month_first = self.orders[dates.DAY_FIRST], self.orders[dates.MONTH_FIRST]
        has_slashes = "/" in self.date_separators
        if day_first > month_first:
            return dates.DAY_FIRST
        if month_first and not day_first and has_slashes:
            return dates.MONTH_FIRST
        if not is_complete:
            return None
        looks_dutch = self.grid.delimiter == ";" or self.header.is_dutch or not has_slashes
        if self.orders["either"] and (month_first or not looks_dutch):
            raise InputError(
                f"{self._example(None, 'either')} is ambiguous: the day or the month may come first. Set "
                'date_order = "day_first" or "month_first" for this file in nettarief.toml, '
                "or write dates as 2026-03-31"
            )
        return dates.DAY_FIRST

    def conventions(self, is_complete: bool) -> Conventions:
        order, end, named = self.date_order(is_complete), self.header.columns.get("end"), self.header.zone
        zone = zones.zone_named(named)
        return {
            position: Convention(
                self.decimal_mark(position, is_complete) if kind.reads == "number" else None,
                order,
                zone,
                is_end=position == end,
                unsure_header=self.header.texts[position] if named == zones.UNSURE else "",
            )
            for position, kind in self.kinds.items()
        }

    def described(self, conventions: Conventions) -> list[str]:
        marks = {conventions[position].decimal_mark for position in self.marks}
        is_month_first = any(convention.date_order == dates.MONTH_FIRST for convention in conventions.values())
        facts = {
            f"header in row {self.header.index + 1}": self.header.index > 0,
            "decimal comma": "," in marks,
            "month first" if is_month_first else "day first": bool(self.orders),
        }
        return self.grid.how + [fact for fact, holds in facts.items() if holds]
