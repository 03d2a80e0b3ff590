"""The made-up costs of operator Example: electricity on forecasts, gas on the billed year."""

from pathlib import Path

from nettarief.example.files import YEAR, write_table

_COSTS = (
    ("electricity", "dependent", "HS/MS", "cascaded", 31_000_000),
    ("electricity", "dependent", "HS/MS", "depreciation", 9_000_000),
    ("electricity", "dependent", "MS", "depreciation", 26_000_000),
    ("electricity", "dependent", "MS", "energy_and_congestion", 8_000_000),
    ("electricity", "dependent", "MS/LS", "construction_and_upkeep", 11_000_000),
    ("electricity", "dependent", "LS", "construction_and_upkeep", 48_000_000),
    ("electricity", "independent", "small", "billing", 6_300_000),
    ("gas", "dependent", "small", "grid", 21_000),
    ("gas", "dependent", "profile", "grid", 9_500),
    ("gas", "dependent", "telemetry", "grid", 43_000),
    ("gas", "independent", "small", "billing", 2_100),
)
_FLOWS = (
    ("HS/MS", "MS", 620_000),
    ("HS/MS", "consumers", 110_000),
    ("MS", "consumers", 1_100_000_000),
    ("MS/LS", "consumers", 300_000_000),
    ("MS/LS", "LS", 1_350_000_000),
    ("LS", "small", 1_250_000_000),
    ("LS", "large", 50_000_000),
)
_VOLUMES = {
    "HS/MS": {"contracted": 125_000, "peak_month": 1_100_000},
    "MS": {"contracted": 400_000, "peak_month": 3_500_000, "energy": 1_100_000_000},
    "MS/LS": {"contracted": 130_000, "peak_month": 1_150_000, "energy": 300_000_000},
    "LS": {"contracted": 29_000, "energy_normal": 31_000_000, "energy_low": 19_000_000},
    "3x25A": {"connections": 335_000},
    "3x35A": {"connections": 15_000},
}


def write(folder: Path) -> None:
    scope = {"operator": "Example", "commodity": "electricity", "year": YEAR}
    volumes = [(category, *volume) for category, carriers in _VOLUMES.items() for volume in carriers.items()]
    for name, columns, rows in (
        ("cost_pools", "commodity cost_type pool heading amount_eur", _COSTS),
        ("grid_flows", "from_level to_level quantity", _FLOWS),
        ("volume_forecasts", "category carrier quantity", volumes),
    ):
        write_table(folder / f"{name}.csv", (scope | dict(zip(columns.split(), row, strict=True)) for row in rows))
    ratio = {"name": "low_rate_ratio", "operator": "Example", "valid_from": f"{YEAR}-01-01", "value": "0.55"}
    write_table(folder / "parameters" / "tariff_setting.csv", [{**ratio, "source": "Made up"}])
