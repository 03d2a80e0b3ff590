"""A small generated portfolio, the same on every run."""

from pathlib import Path

from nettarief.core.files import require_empty
from nettarief.example import accounting, electricity, gas, tariff_setting, transmission, works

ABOUT = (
    "The portfolio is generated: its connections, customers and readings are made up. "
    "Electricity is billed at the operators' real 2026 tariffs; the rates and costs of operator Example, "
    "and the revenue and forecasts behind the transmission prices, are made up."
)


def write_example(folder: Path) -> None:
    require_empty(folder)
    folder.mkdir(parents=True, exist_ok=True)
    for subject in (electricity, gas, transmission, tariff_setting, works, accounting):
        subject.write(folder)
