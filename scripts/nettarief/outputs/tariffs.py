"""Which of an operator's rates are known for a year, and which are missing. It reads the seeds, and builds nothing."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby
from pathlib import Path

import pyarrow as pa

from nettarief.core import sql
from nettarief.core.console import plain, say, show_table
from nettarief.core.errors import NettariefError
from nettarief.core.seeds import known_operator, nearest_operators, seed
from nettarief.outputs.workbook import workbook

TOTAL = "network_total"
_GRIDS = {"TenneT": "national", "GTS": ""}
Band = tuple[Decimal | None, Decimal | None]
_ANY: Band = (None, None)


@dataclass(frozen=True)
class Rate:
    operator: str
    commodity: str
    component: str
    category: str
    band: Band
    first_day: date
    last_day: date
    unit: str
    rate: Decimal | None = None
    source: str = ""
    evidence: str = ""

    @property
    def segment(self) -> str:
        """A category that no sheet needs is a grid level or a gas connection type."""
        rows = (row for row in seed("sheet_rates") if row["commodity"] == self.commodity)
        own = (row["segment"] for row in rows if self.category in (row["category"], row["segment"]))
        return next(own, "large" if self.commodity == "electricity" else "telemetry")

    @property
    def name(self) -> str:
        above, up_to = (None if end is None else plain(end) for end in self.band)
        return self.category + f" above {above}" * bool(above) + f" up to {up_to}" * bool(up_to)

    def fits(self, wanted: "Rate") -> bool:
        """Whether it is that rate, on some days. A rate that is wanted for a whole segment may come in parts."""
        is_of_category = self.category in (wanted.category, wanted.segment) or wanted.category == self.segment
        is_of_band = _ANY in (self.band, wanted.band) or self.band == wanted.band
        return (
            (self.commodity, self.component) == (wanted.commodity, wanted.component) and is_of_category and is_of_band
        )


def _rate(row: sql.Row) -> Rate:
    above, up_to, rate = (
        None if row[name] in ("", None) else Decimal(row[name]) for name in ("capacity_above", "capacity_up_to", "rate")
    )
    days = (date.fromisoformat(str(row[name] or date.max)) for name in ("valid_from", "valid_to"))
    texts = {
        name: row[name] or ""
        for name in ("operator", "commodity", "component", "category", "unit", "source", "evidence")
    }
    return Rate(band=(above, up_to), first_day=next(days), last_day=next(days), rate=rate, **texts)


def known_rates(published: sql.Connection | None = None) -> list[Rate]:
    """The shipped rates, and those that a warehouse has besides."""
    own = "from marts.dim_tariffs where input_place is not null and rate is not null"
    return [_rate(row) for row in [*seed("operator_tariffs"), *(sql.rows(published, own) if published else [])]]


def _gaps(wanted: Rate, rates: list[Rate]) -> Iterator[Rate]:
    """The days of `wanted` on which none of these rates is in force."""
    day = wanted.first_day
    for rate in sorted(rates, key=lambda rate: rate.first_day):
        if rate.first_day > wanted.last_day:
            break
        if rate.first_day > day:
            yield replace(wanted, first_day=day, last_day=rate.first_day - timedelta(days=1))
        if rate.last_day >= wanted.last_day:
            return
        day = max(day, rate.last_day + timedelta(days=1))
    yield replace(wanted, first_day=day)


class Sheet:
    """One operator's year."""

    def __init__(self, operator: str, year: int, rates: list[Rate]) -> None:
        self.operator, self.year = operator, year
        self.days = date(year, 1, 1), date(year, 12, 31)
        self.all = [rate for rate in rates if rate.operator.lower() == operator.lower()]
        self.known = [rate for rate in self.all if rate.first_day <= self.days[1] and rate.last_day >= self.days[0]]

    def _wanted(self) -> list[Rate]:
        """What every sheet has, in the bands and with the further rates that the year before had."""
        before = [rate for rate in self.all if rate.first_day < self.days[0] and rate.last_day.year >= self.year - 1]
        usual = [
            Rate(self.operator, row["commodity"], row["component"], row["category"], _ANY, *self.days, row["unit"])
            for row in seed("sheet_rates")
            if row["grid"] == _GRIDS.get(self.operator, "regional")
        ]
        again = {
            replace(rate, first_day=self.days[0], last_day=self.days[1], rate=None, source="", evidence=""): None
            for rate in before
        }
        return [*(one for one in usual if not any(rate.fits(one) for rate in again)), *again]

    def missing(self) -> list[Rate]:
        gaps = [gap for one in self._wanted() for gap in _gaps(one, [rate for rate in self.known if rate.fits(one)])]
        # A total is not missed where the components are known.
        parts = [rate for rate in self.known if rate.component == "transport_fixed"]
        gaps = [
            rest
            for gap in gaps
            for rest in _gaps(
                gap, [one for one in parts if gap.component == TOTAL and replace(one, component=TOTAL).fits(gap)]
            )
        ]
        return sorted(gaps, key=lambda gap: (gap.commodity, gap.segment != "small", gap.segment, gap.component))

    def last_known(self, wanted: Rate) -> str:
        earlier = [rate for rate in self.all if rate.fits(wanted) and rate.last_day < wanted.first_day]
        last = max(earlier, key=lambda rate: (rate.last_day, rate.name == wanted.name), default=None)
        return f"{plain(last.rate or 0)} {last.unit} in {last.last_day.year}" if last else "none"


def sheet_of(name: str, year: int, rates: list[Rate]) -> Sheet:
    operator = known_operator(name) or name.strip()
    if operator == "GTS":
        raise NettariefError("GTS's prices follow from its revenue or reference prices; see docs/transmission.md.")
    return Sheet(operator, year, rates)


def show(sheet: Sheet, has_template: bool) -> None:
    """An unknown operator is more likely a typing error than a new one, so only a template is made for it."""
    if not (sheet.all or known_operator(sheet.operator)):
        unknown = f"Operator {sheet.operator} is not known; the nearest names are {nearest_operators(sheet.operator)}."
        if not has_template:
            raise NettariefError(unknown)
        say(unknown, style="red")
    say(f"{sheet.operator} {sheet.year}: {len(sheet.known)} known rates, without VAT", style="bold")
    for (source, evidence), rates in groupby(
        sorted(sheet.known, key=lambda rate: (rate.commodity, rate.source, rate.evidence)),
        lambda rate: (rate.source, rate.evidence),
    ):
        say(f"\nSource: {source}. Evidence: {evidence}.")
        show_table(
            ["Commodity", "Component", "Category", "From", "Through", "Rate", "Unit"],
            (
                [
                    r.commodity,
                    r.component,
                    r.name,
                    r.first_day,
                    r.last_day if r.last_day < date.max else "open",
                    r.rate,
                    r.unit,
                ]
                for r in rates
            ),
        )
    missing = sheet.missing()
    say(f"\nMissing: {len(missing)}", style="bold")
    grouped: dict[tuple, list[str]] = {}
    for rate in missing:
        grouped.setdefault((rate.commodity, rate.segment, rate.component, rate.first_day, rate.last_day), []).append(
            rate.name
        )
    if missing:
        rows = ([*key, ", ".join(names)] for key, names in grouped.items())
        show_table(["Commodity", "Segment", "Component", "From", "Through", "Categories"], rows)
    if any(rate.component == TOTAL for rate in [*sheet.known, *missing]):
        say(f"A small connection needs either its {TOTAL} or its components.")


def write_template(sheet: Sheet, path: Path) -> int:
    """Returns the number of rows to fill in."""
    if path.exists():
        raise NettariefError(f"{path} exists, and may have rates that you filled in. Name a new file.")
    rows = [
        {"operator": rate.operator, "commodity": rate.commodity, "component": rate.component, "category": rate.category}
        | {"capacity_above": rate.band[0], "capacity_up_to": rate.band[1]}
        | {"valid_from": rate.first_day, "valid_to": rate.last_day, "last_known": sheet.last_known(rate)}
        | {"rate": None, "unit": rate.unit, "source": None}
        for rate in sheet.missing()
    ]
    if rows:
        path.parent.mkdir(parents=True, exist_ok=True)
        with sql.connect() as connection, workbook(path) as book:
            connection.register("missing", pa.Table.from_pylist(rows))
            book.add("tariffs", connection, "from missing")
    return len(rows)


def coverage() -> Iterator[list[str]]:
    """Operator, commodity, segment, year, what ships, and its evidence."""
    rates = known_rates()

    def place(rate: Rate) -> tuple[str, str, str, int]:
        return rate.operator, rate.commodity, rate.segment, rate.first_day.year

    for (operator, commodity, segment, year), group in groupby(sorted(rates, key=place), place):
        own, sheet = list(group), Sheet(operator, year, rates)
        if all(rate.component == TOTAL for rate in own):
            names = dict.fromkeys(rate.name for rate in own)
            start = min(rate.first_day for rate in own)
            ships = f"Totals of {', '.join(names)}" + f", from {start}" * (start != sheet.days[0])
        else:
            lacks = [one for one in sheet.missing() if (one.commodity, one.segment) == (commodity, segment)]
            ships = "Components" + f", except {', '.join(f'{one.component} {one.name}' for one in lacks)}" * bool(lacks)
        counts = {kind: len(list(same)) for kind, same in groupby(sorted(rate.evidence for rate in own))}
        yield [operator, commodity, segment, str(year), ships, "; ".join(f"{kind}: {n}" for kind, n in counts.items())]
