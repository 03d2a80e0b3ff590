"""Peak shaving with foresight: the best that a battery can do, not what a controller would."""

import re
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from nettarief.core.errors import UsageError

_SIZE = re.compile(r"(\d{1,6}(?:[.,]\d\d?)?)\s*([km])w\s*/\s*(\d{1,6}(?:[.,]\d\d?)?)\s*([km])wh", re.IGNORECASE)


@dataclass(frozen=True)
class Battery:
    kw: Decimal
    kwh: Decimal
    """What it can deliver from full."""
    round_trip: float = 0.9
    """The losses are taken while it charges."""

    @classmethod
    def parse(cls, text: str, round_trip: float) -> "Battery":
        if match := _SIZE.fullmatch(text.strip()):
            kw, kwh = (Decimal(match[at].replace(",", ".")) * (1000 if match[at + 1] in "Mm" else 1) for at in (1, 3))
            if kw and kwh:
                return cls(kw, kwh, round_trip)
        raise UsageError(f"{text!r} is not the size of a battery; write it as 100kW/200kWh")


def _shortfalls(wh: np.ndarray, hours: np.ndarray, peak_w: float, battery: Battery) -> tuple[np.ndarray, float]:
    """How far below full the battery is at each interval's edges if it holds this peak, and its loss over the month.

    The month is run twice, so that it starts as it ends and no energy comes from nowhere.
    """
    above = wh - peak_w * hours
    drawn = np.where(above > 0, above, np.maximum(above, -1000 * float(battery.kw) * hours) * battery.round_trip)
    total = np.concatenate([[0], np.cumsum(np.tile(drawn, 2))])
    return (total - np.minimum.accumulate(total))[len(wh) :], float(drawn.sum())


def lowest_peak(wh: np.ndarray, hours: np.ndarray, battery: Battery) -> int:
    """In W, in the steps of 4 W that a quarter-hour's reading has. A higher peak is never harder to hold."""
    highest = float((wh / hours).max())
    low, high = int(np.ceil(max(highest - 1000 * float(battery.kw), 0) / 4)), int(np.ceil(highest / 4))
    while low < high:
        middle = (low + high) // 2
        shortfalls, loss = _shortfalls(wh, hours, 4 * middle, battery)
        if loss <= 1e-6 and shortfalls.max() <= 1000 * float(battery.kwh) + 1e-6:
            high = middle
        else:
            low = middle + 1
    return 4 * low


def dispatch(wh: np.ndarray, hours: np.ndarray, months: np.ndarray, battery: Battery) -> np.ndarray:
    """The Wh from the grid in each interval, in order of time. It charges as soon as there is room below the peak."""
    shaved = wh.copy()
    for month in np.unique(months):
        own = months == month
        peak_w = lowest_peak(wh[own], hours[own], battery)
        drawn = np.diff(_shortfalls(wh[own], hours[own], peak_w, battery)[0])
        from_grid = wh[own] - np.where(drawn > 0, drawn, drawn / battery.round_trip)
        shaved[own] = np.rint(np.minimum(from_grid, peak_w * hours[own]))
    return shaved
