"""The example's gas register and readings. No recent gas rates ship, so its operator is Example, with made-up ones."""

import random
from pathlib import Path

import numpy as np

from nettarief.example.files import (
    SUPPLIERS,
    YEAR,
    coldness,
    example_ean,
    made_up_rates,
    moments,
    write_readings,
    write_table,
)

_RATES = (
    ("connection_fee", "small", 48, "EUR/year"),
    ("connection_fee", "profile", 520, "EUR/year"),
    ("connection_fee", "telemetry", 980, "EUR/year"),
    ("transport_fixed", "small", 18, "EUR/year"),
    ("transport_fixed", "profile", 18, "EUR/year"),
    ("transport_fixed", "telemetry", 900, "EUR/year"),
    ("capacity", "small", 44, "EUR/m3h/year"),
    ("capacity", "profile", 41, "EUR/m3h/year"),
    ("contracted_capacity", "telemetry", 33, "EUR/m3h/year"),
    ("metering", "small", 27, "EUR/year"),
)
# Customer, meter, highest use in m³/h, and the rest of the register row.
_TELEMETRY: tuple[tuple[str, str, int, dict[str, object]], ...] = (
    ("greenhouse", "G250", 330, {"contracted_m3h": 300}),
    ("laundry", "G160", 140, {"contracted_m3h": 220}),
    ("brickworks", "G650", 700, {"contracted_m3h": 760, "interruptible_m3h": 500}),
)


def write(folder: Path) -> None:
    chance, noise = random.Random(2), np.random.default_rng(2)
    common: dict[str, object] = {"operator": "Example", "valid_from": f"{YEAR - 1}-01-01", "supplier": SUPPLIERS[0]}
    register = []
    for number in range(500, 620):
        meter = chance.choices(["G4", "G6", "G10", "G25", "G65", "G100"], [70, 20, 4, 2, 3, 1])[0]
        annual = round(chance.lognormvariate(6.9, 0.6) * max(1, int(meter[1:]) // 3))
        row = {"customer": f"Gas customer {number}", "meter_type": meter, "annual_m3": annual}
        register.append({"ean": example_ean(number)} | common | row)
    starts = moments(60, first_hour=6)
    cold = coldness()[np.arange(len(starts)) // 24]
    is_open = np.array([start.weekday() < 5 and 6 <= start.hour < 18 for start in starts])
    is_night = np.array([not 8 <= start.hour < 18 for start in starts])
    shapes = {
        "greenhouse": (0.52 + 0.38 * cold).clip(0.08) * np.where(is_night, 1, 0.7),
        "laundry": np.where(is_open, 0.9, 0.08) * (1 + 0.06 * cold),
        "brickworks": np.where(is_open, 0.93, 0.8) * (1 + 0.04 * cold),
    }
    series = {}
    for number, (name, meter, highest, rest) in enumerate(_TELEMETRY, 21):
        row = {"customer": f"Example {name}", "meter_type": meter, "telemetry": "true", "station": "Example station"}
        register.append({"ean": example_ean(number)} | common | row | rest)
        series[example_ean(number)] = [
            f"{m3:.3f}" for m3 in highest * shapes[name] * noise.uniform(0.9, 1, len(starts))
        ]
    write_table(folder / "gas_connections.csv", register)
    write_readings(folder / "gas_readings.csv", "ean,start,m3", starts, dict(series))
    write_table(folder / "tariffs" / "gas.csv", made_up_rates("gas", _RATES))
    write_table(
        folder / "gas_calorific_values.csv",
        (
            {
                "station": "Example station",
                "month": f"{YEAR}-{month:02}",
                "mj_per_m3": f"{chance.uniform(35, 35.6):.2f}",
            }
            for month in range(1, 13)
        ),
    )
    days = {"first_day": f"{YEAR}-01-10", "last_day": f"{YEAR}-01-24"}
    write_table(folder / "gas_day_contracts.csv", [{"ean": example_ean(21), **days, "capacity_m3h": 35}])
    write_table(
        folder / "gas_interruptions.csv",
        (
            {"ean": example_ean(23), "gas_day": f"{YEAR}-02-0{day}", "followed": str(day < 5).lower()}
            for day in (3, 4, 5)
        ),
    )
