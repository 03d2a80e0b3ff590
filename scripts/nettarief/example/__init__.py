"""A small generated portfolio, the same on every run."""

from pathlib import Path

from nettarief.errors import NettariefError
from nettarief.example import electricity, gas, tariff_setting, transmission

ABOUT = (
    "The portfolio is generated: its connections, customers and readings are made up. "
    "Electricity is billed at the operators' real 2026 tariffs; the rates and costs of operator Example, "
    "and the revenue and forecasts behind the transmission prices, are made up."
)


def write_example(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise NettariefError(f"{folder} exists and is not an empty folder. Name a new one; nothing was overwritten.")
    folder.mkdir(parents=True, exist_ok=True)
    for subject in (electricity, gas, transmission, tariff_setting):
        subject.write(folder)
