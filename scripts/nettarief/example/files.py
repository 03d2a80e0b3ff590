"""What the example's subjects share: ids, the year's clock, and writing tables."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from pathlib import Path

import numpy as np
from stdnum import ean

from nettarief.core.files import write_csv
from nettarief.core.period import DUTCH_TIME

YEAR = 2026
SUPPLIERS = ("Example Energy", "Sample Power", "Specimen Supply")
BANKRUPTCY = date(YEAR, 10, 1)
"""The day on which the last supplier loses its licence."""


def example_ean(number: int) -> str:
    """An EAN with a valid check digit, outside the 871 range in which Dutch connections lie."""
    digits = f"8799999{number:010}"
    return digits + ean.calc_check_digit(digits)


def moments(minutes: int, first_hour: int = 0) -> list[datetime]:
    """The start of every interval of the year, on the Dutch clock."""
    first, end = (int(datetime(year, 1, 1, first_hour, tzinfo=DUTCH_TIME).timestamp()) for year in (YEAR, YEAR + 1))
    return [datetime.fromtimestamp(second, DUTCH_TIME) for second in range(first, end, 60 * minutes)]


def coldness() -> np.ndarray:
    """For each day, from about -1 in summer to 1 in winter, with spells of warmer and colder weather."""
    spells = np.convolve(np.random.default_rng(0).normal(0, 0.45, 366), np.ones(6) / 6, "same")
    return np.cos(2 * np.pi * (np.arange(366) - 20) / 365) + spells


def write_table(path: Path, rows: Iterable[Mapping[str, object]]) -> None:
    write_csv(path, [dict(row) for row in rows])


def write_readings(path: Path, header: str, starts: list[datetime], series: dict[str, Iterable[str]]) -> None:
    """`series` maps the cells that lead each row to those that end the rows, one per start; an empty one is a gap."""
    times = [start.isoformat() for start in starts]
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(header + "\n")
        for key, values in series.items():
            file.writelines(f"{key},{time},{value}\n" for time, value in zip(times, values, strict=True) if value)


def made_up_rates(commodity: str, rates: Iterable[tuple[str, str, float, str]]) -> list[dict[str, object]]:
    common = {"operator": "Example", "commodity": commodity, "valid_from": f"{YEAR}-01-01", "source": "Made up"}
    return [common | dict(zip(("component", "category", "rate", "unit"), rate, strict=True)) for rate in rates]
