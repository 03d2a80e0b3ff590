"""The kinds of value that a column can hold, each with its way from text to a typed value."""

import re
from dataclasses import dataclass, field
from datetime import UTC, timedelta, tzinfo
from decimal import Decimal
from typing import Any, ClassVar

import pyarrow as pa
import pyarrow.compute as pc
from stdnum import ean

from nettarief.core.errors import CellError, InputError
from nettarief.core.period import DUTCH_TIME
from nettarief.inputs.parsing import dates, numbers

# What spreadsheets and data tools write for a cell without a value. In a text column these stay text.
NO_VALUE = frozenset({"-", "na", "n/a", "nan", "nat", "null", "none", "n.v.t.", "nvt", "\\n"})


SPREADSHEET_ERROR = (
    r"(?i)^(#(N/A|N/B|REF!|VERW!|VALUE!|WAARDE!|DIV/0!|DEEL/0!|NAME\?|NAAM\?|NUM!|GETAL!|NULL!|LEEG!|SPILL!|OVERLOOP!"
    r"|CALC!|BEREKENEN!|ERROR!|FOUT!|#{4,})|(Err|Fout):\d{3})$"
)


@dataclass(frozen=True)
class Convention:
    """How one column of one file writes its values. None stands for not known yet."""

    decimal_mark: str | None = None
    date_order: str | None = None
    zone: tzinfo = DUTCH_TIME
    is_end: bool = False
    unsure_header: str = ""
    """The header, if it says CET. That leaves open which clock its summer times are on."""


class Kind:
    arrow: Any = pa.string()
    sql = "string"
    wording = "text"
    # Which convention the cells depend on: "number", "date" or none.
    reads: ClassVar[str] = ""
    is_free_text: ClassVar[bool] = False

    def parse(self, text: str, convention: Convention) -> Any:
        """Read one trimmed, non-empty cell."""
        raise NotImplementedError

    def parse_plain(self, texts: pa.Array, convention: Convention) -> pa.Array:
        """Read the plainly written cells at once, and give null for those that `parse` must look at."""
        return pa.nulls(len(texts), self.arrow)


def _where(cells: pa.Array, wanted: pa.Array) -> pa.Array:
    return cells if wanted.true_count == len(cells) else pc.if_else(wanted, cells, pa.scalar(None, cells.type))


class Text(Kind):
    is_free_text = True

    def parse(self, text: str, convention: Convention) -> str:
        return text

    def parse_plain(self, texts: pa.Array, convention: Convention) -> pa.Array:
        return texts


class Name(Text):
    """Text that other rows refer to, such as an EAN. A spreadsheet's damage to it is refused."""

    wording = "EAN or other id"

    def parse(self, text: str, convention: Convention) -> str:
        name = re.sub(r"""^'|^="(.*)"$""", r"\1", text)
        if re.fullmatch(r"\d[\d\s]{18,}", name) and len("".join(name.split())) == 18:
            name = "".join(name.split())
        if re.fullmatch(r"\d{3}([.,]\d{3}){5}", name):
            name = re.sub("[.,]", "", name)
        cut_short = re.fullmatch(r"\d{15}000", name) and ean.calc_check_digit(name[:-1]) != "0"
        if cut_short or re.fullmatch(r"\d([.,]\d+)?[eE]\+?1[5-9]|\d{18}[.,]0+", name):
            raise CellError(
                "is an EAN that a spreadsheet has rounded to 15 digits or fewer; "
                "export it again with the column formatted as text"
            )
        return name

    def parse_plain(self, texts: pa.Array, convention: Convention) -> pa.Array:
        return _where(texts, pc.invert(pc.match_substring_regex(texts, r"^['=]|^\d.*(\D|000$)")))


@dataclass(eq=False)
class Number(Kind):
    """A decimal with `scale` places. `units` maps a unit that may follow it to its worth in the column's unit."""

    scale: int
    units: dict[str, Decimal | int] = field(default_factory=dict)
    least: Decimal | int | None = 0
    most: Decimal | int = 10**9
    bare_worth: Decimal | int = 1
    """The worth of a number without a unit. A header may give it."""
    reads = "number"

    def __post_init__(self) -> None:
        self.arrow = pa.decimal128(18, self.scale)
        self.sql = f"decimal(18, {self.scale})"
        self.wording = f"number, {self.scale} decimals"

    @property
    def lowest(self) -> Decimal | int:
        return -self.most if self.least is None else self.least

    def parse(self, text: str, convention: Convention) -> Any:
        number, unit = numbers.parse_with_unit(text, convention.decimal_mark)
        if unit and unit not in self.units:
            raise CellError("is not a number in this column's unit; leave the unit out")
        number *= self.units.get(unit, self.bare_worth)
        if not self.lowest <= number <= self.most:
            raise CellError(f"is outside {self.lowest} to {self.most}; correct it")
        return numbers.rounded(number, self.scale)

    def parse_plain(self, texts: pa.Array, convention: Convention) -> pa.Array:
        if self.bare_worth != 1:
            return super().parse_plain(texts, convention)
        mark = convention.decimal_mark
        pattern = rf"^[0-9]{{1,9}}([{mark}][0-9]{{1,20}})?$" if mark else "^[0-9]{1,9}$"
        plain = _where(texts, pc.match_substring_regex(texts, pattern))
        pointed = pc.replace_substring(plain, ",", ".") if mark == "," else plain
        try:
            exact = kept = pointed.cast(self.arrow)
        except pa.ArrowInvalid:  # Rounding is slow, and needed only if a cell has more digits than the column.
            exact = pointed.cast(pa.decimal128(38, 20))
            kept = pc.round(exact, self.scale, round_mode="half_towards_infinity")
        inside = pc.and_(
            pc.greater_equal(exact, pa.scalar(Decimal(self.lowest), exact.type)),
            pc.less_equal(exact, pa.scalar(Decimal(self.most), exact.type)),
        )
        return _where(kept, inside).cast(self.arrow)


@dataclass(eq=False)
class Whole(Kind):
    least: int = 0
    most: int = 2**31 - 1
    only: tuple[int, ...] = ()
    arrow = pa.int32()
    sql = "int"
    wording = "whole number"
    reads = "number"

    def parse(self, text: str, convention: Convention) -> int:
        number, unit = numbers.parse_with_unit(text, convention.decimal_mark)
        if self.only and number not in self.only:
            raise CellError(f"is not {' or '.join(map(str, self.only))}")
        if unit not in ("", "min") or not self.least <= number <= self.most or number != int(number):
            raise CellError(f"is not a whole number from {self.least} to {self.most}")
        return int(number)


class Capacity(Kind):
    wording = "`3x25A`, `630 kVA`"
    reads = "number"

    def parse(self, text: str, convention: Convention) -> str:
        return numbers.parse_capacity(text, convention.decimal_mark)


class Flag(Kind):
    arrow = pa.bool_()
    sql = "boolean"
    wording = "true or false"

    def parse(self, text: str, convention: Convention) -> bool:
        if text.lower() in ("true", "t", "yes", "y", "ja", "j", "waar", "1", "1.0", "1,0", "x"):
            return True
        if text.lower() in ("false", "f", "no", "n", "nee", "onwaar", "0", "0.0", "0,0"):
            return False
        raise CellError("is not true or false; write true, false, ja or nee")


class Choice(Kind):
    """One of a few words, in any case and spacing. `also` maps other spellings to them."""

    def __init__(self, *words: str, also: dict[str, str] | None = None) -> None:
        self.words = words
        self.wording = ", ".join(f"`{word}`" for word in words)
        spellings = {word: word for word in words} | (also or {})
        self.spellings = {self._bare(spelling): word for spelling, word in spellings.items()}

    @staticmethod
    def _bare(text: str) -> str:
        return re.sub(r"[\s_-]", "", text.lower().replace("€", "eur").replace("³", "3").replace("*", "x"))

    def parse(self, text: str, convention: Convention) -> str:
        if self._bare(text) not in self.spellings:
            raise CellError(f"is not one of {', '.join(self.words)}")
        return self.spellings[self._bare(text)]


class Day(Kind):
    arrow = pa.date32()
    sql = "date"
    wording = "date"
    reads = "date"

    def parse(self, text: str, convention: Convention) -> Any:
        return dates.parse_date(text, convention.date_order)


class Month(Day):
    wording = "month"

    def parse(self, text: str, convention: Convention) -> Any:
        return dates.parse_month(text, convention.date_order)


class Moment(Kind):
    """Seconds since 1970. A local time of the repeated autumn hour gives its first pass, negated, as a marker."""

    arrow = pa.int64()
    sql = "bigint"
    wording = "date and time"
    reads = "date"

    def parse(self, text: str, convention: Convention) -> int:
        moment = dates.parse_unix_time(text) or dates.parse_moment(text, convention.date_order)
        if moment.tzinfo:
            return dates.to_second(moment)
        if convention.unsure_header and moment.replace(tzinfo=DUTCH_TIME).dst():
            raise InputError(
                f"column {convention.unsure_header!r} says CET, and has {text!r} in summer. For this file in "
                'nettarief.toml, set time_zone = "UTC+1" if its clock stays on winter time, or time_zone = '
                '"Europe/Amsterdam" if it changes'
            )
        first, second = (dates.to_second(moment.replace(tzinfo=convention.zone, fold=fold)) for fold in (0, 1))
        if first < second:
            return -first
        if convention.is_end and convention.zone is not UTC:
            # An end may be labelled on the clock that ran during the interval: 02:00 in spring, 03:00 in autumn.
            just_before = (moment - timedelta(seconds=1)).replace(tzinfo=convention.zone)
            on_old_clock, on_new_clock = (dates.to_second(just_before.replace(fold=fold)) + 1 for fold in (0, 1))
            if on_old_clock < on_new_clock:
                return -on_old_clock
            if on_old_clock == on_new_clock:
                return on_old_clock
        if first > second:
            raise CellError(
                "is a local time that the change to summer time skips; correct it, or give an offset. If the clock "
                'stays on winter time, set time_zone = "UTC+1" for this file in nettarief.toml'
            )
        return first

    def parse_plain(self, texts: pa.Array, convention: Convention) -> pa.Array:
        with_offset = r"^20[0-8]\d-\d\d-\d\d[T ]([01]\d|2[0-3]):\d\d:\d\d(Z|[-+]\d\d(:?\d\d)?)$"
        try:
            return (
                _where(texts, pc.match_substring_regex(texts, with_offset))
                .cast(pa.timestamp("s", "UTC"))
                .cast(self.arrow)
            )
        except pa.ArrowInvalid:
            return super().parse_plain(texts, convention)
