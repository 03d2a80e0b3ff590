"""The example's electricity register and readings."""

import random
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from pathlib import Path

import numpy as np

from nettarief.example.files import BANKRUPTCY, SUPPLIERS, YEAR, example_ean, moments, write_readings, write_table

_SIZES = {"1x35A": 30, "3x25A": 58, "3x35A": 5, "3x50A": 3, "3x63A": 2, "3x80A": 2}
_GROUP = "Business park"

# Customer, operator, capacity, usual peak in kW, shape of the load, and the rest of the register row.
_LARGE: tuple[tuple[str, str, str, int, str, dict[str, object]], ...] = (
    ("bakery", "Stedin", "3x100A", 42, "shop", {"contracted_kw": 48}),
    ("school", "Liander", "3x200A", 85, "office", {"contracted_kw": 130}),
    ("supermarket", "Enexis", "630 kVA", 270, "shop", {"contracted_kw": 520}),
    ("cold store", "Stedin", "1000 kVA", 560, "cooling", {"contracted_kw": 560}),
    ("bus depot", "Enexis", "1750 kVA", 850, "night",
        {"contracted_kw": 1000, "transport_right": "time_block", "block_hours_per_day": 8}),
    ("data centre", "Liander", "5000 kVA", 3300, "flat", {"contracted_kw": 3800, "grid_level": "HS/MS"}),
    ("pumping station", "Stedin", "2800 kVA", 2300, "rare",
        {"contracted_kw": 2600, "grid_level": "HS/MS", "max_600_hours": "true"}),
    ("steel works", "TenneT", "60000 kVA", 36000, "shop", {"contracted_kw": 42000, "grid_level": "HS"}),
    ("joinery", "Stedin", "3x200A", 95, "office", {"grid_level": "MS/LS", "group_id": _GROUP}),
    ("print works", "Stedin", "1000 kVA", 480, "shop", {"grid_level": "MS", "group_id": _GROUP}),
)  # fmt: skip


def _small_connections() -> Iterator[dict[str, object]]:
    chance = random.Random(1)
    for number in range(100, 400):
        row: dict[str, object] = {
            "ean": example_ean(number),
            "operator": chance.choice(("Liander", "Stedin", "Enexis")),
            "valid_from": date(chance.randint(2012, YEAR - 1), chance.randint(1, 12), 1),
            "valid_to": "",
            "customer": f"Household {number}",
            "supplier": chance.choice(SUPPLIERS[:2]),
            "capacity": chance.choices(list(_SIZES), list(_SIZES.values()))[0],
        }
        if chance.random() < 0.1:
            move = date(YEAR, 1, 2) + timedelta(days=chance.randrange(360))
            yield row | {"valid_to": move - timedelta(days=1)}
            row |= {"valid_from": move, "customer": f"Household {number + 1000}"}
        elif number % 15 == 0:
            yield row | {"valid_to": BANKRUPTCY - timedelta(days=1), "supplier": SUPPLIERS[2]}
            row["valid_from"] = BANKRUPTCY
        yield row


def _load(shape: str, starts: list[datetime], chance: np.random.Generator) -> np.ndarray:
    """A year of load as a share of the usual peak."""
    hour = np.array([start.hour for start in starts])
    weekday = np.array([start.weekday() for start in starts])
    day = np.arange(len(starts)) // 96
    winter = np.cos(2 * np.pi * (day - 15) / 365)
    level = {
        "office": np.where((weekday < 5) & (hour >= 8) & (hour < 17), 0.85, 0.2) * (1 + 0.1 * winter),
        "shop": np.where((weekday < 6) & (hour >= 6) & (hour < 20), 0.88, 0.45) * (1 + 0.05 * winter),
        "cooling": np.where((hour >= 10) & (hour < 19), 0.85, 0.65) * (1 - 0.2 * winter),
        "night": np.where((hour >= 22) | (hour < 6), 0.9, 0.0),
        "flat": np.full(len(starts), 0.93),
        "rare": np.where((day % 37 == 20) & (hour >= 9), 0.95, 0.01),
    }[shape]
    return level * chance.uniform(0.88, 1.05, len(starts))


def write(folder: Path) -> None:
    register, starts, chance = list(_small_connections()), moments(15), np.random.default_rng(1)
    for number, (name, operator, capacity, peak_kw, shape, rest) in enumerate(_LARGE, 1):
        ean = example_ean(number)
        common = {"ean": ean, "operator": operator, "customer": f"Example {name}", "supplier": SUPPLIERS[0]}
        register.append(common | {"valid_from": f"{YEAR}-01-01", "capacity": capacity} | rest)
        if "group_id" in rest:
            # Groups exist from 21 February; until March its members have contracts of their own.
            own = {"valid_to": f"{YEAR}-02-28", "group_id": "", "contracted_kw": peak_kw + 20}
            register[-1:] = [register[-1] | own, register[-1] | {"valid_from": f"{YEAR}-03-01"}]
        kwh = (f"{value:.3f}" for value in _load(shape, starts, chance) * peak_kw / 4)
        path = folder / "electricity_readings" / f"{name.replace(' ', '_')}.csv"
        write_readings(path, "ean,start,kwh", starts, {ean: kwh})
    write_table(folder / "electricity_connections.csv", register)
    group = {"group_id": _GROUP, "valid_from": f"{YEAR}-03-01", "contracted_kw": 580, "customer": "Example park"}
    write_table(folder / "electricity_groups.csv", [group])
