"""Batteries and schedules, without any tariff."""

from decimal import Decimal

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from nettarief.core.errors import UsageError
from nettarief.loads import battery, schedule
from nettarief.loads.battery import Battery


def optimum(kw, hours, size):
    """The lowest peak as a linear programme in charge, discharge, content and the peak. It ends as it starts."""
    count, eye = len(kw), sparse.eye(len(kw))
    earlier, spans = sparse.eye(count, k=-1) + sparse.eye(count, k=count - 1), sparse.diags(hours)
    balance = sparse.hstack([-size.round_trip * spans, spans, eye - earlier, np.zeros((count, 1))])
    under_peak = sparse.hstack([eye, -eye, 0 * eye, -np.ones((count, 1))])
    bounds = [(0, float(size.kw))] * 2 * count + [(0, float(size.kwh))] * count + [(0, None)]
    return linprog([0] * 3 * count + [1], under_peak, -kw, balance, np.zeros(count), bounds).fun


@pytest.mark.parametrize("seed", range(12))
def test_a_battery_holds_the_peak_of_a_linear_programme_and_could_really_do_so(seed):
    chance = np.random.default_rng(seed)
    hours = np.full(300, 1.0 if seed % 4 == 0 else 0.25)
    kw = 60 + 50 * np.sin(np.arange(300) / 15 + seed) + chance.exponential(chance.uniform(1, 40), 300)
    wh = np.rint(1000 * kw * hours).astype(np.int64)
    size = Battery(
        Decimal(int(chance.integers(5, 150))), Decimal(int(chance.integers(5, 2000))), chance.uniform(0.7, 1)
    )
    shaved = battery.dispatch(wh, hours, np.zeros(300), size)
    assert (shaved / hours).max() / 1000 == pytest.approx(optimum(wh / hours / 1000, hours, size), abs=0.005)
    taken = (shaved - wh) / 1000
    content = np.cumsum(np.where(taken > 0, taken * size.round_trip, taken))
    assert np.abs(taken / hours).max() <= float(size.kw) + 0.005 and shaved.min() >= 0
    assert np.ptp(content) <= float(size.kwh) + 0.1 and content[-1] == pytest.approx(0, abs=0.1)


def test_each_month_has_a_peak_of_its_own():
    wh = np.array([10, 10, 50, 10, 10, 10, 30, 10]) * 1000
    shaved = battery.dispatch(wh, np.ones(8), np.repeat([1, 2], 4), Battery(Decimal(9), Decimal(100)))
    assert (shaved // 1000).tolist() == [
        11,
        10,
        41,
        19,
        11,
        10,
        21,
        19,
    ]  # The last kWh is charged at the month's start.


def hours_of(text):
    return [day.sum() / 4 for day in schedule.quarters(text).reshape(7, 96)]


def test_schedules():
    assert hours_of("Mon-Fri 08:00-17:30; za 10-14") == [9.5] * 5 + [4, 0]
    assert hours_of("Sun 22:00-06:00") == [6, 0, 0, 0, 0, 0, 2]
    assert hours_of("22:00-06:00; Sat,Sun") == [8] * 5 + [24, 24]
    week = schedule.load("4 x 11kW Mon 08:30-09:00", "kW")
    monday = np.array(["2026-01-05T08:00", "2026-01-05T08:00", "2026-01-05T08:30"], "datetime64[s]")
    assert schedule.mean_over(week, monday, np.array([60, 15, 15])).tolist() == [22_000, 0, 44_000]


@pytest.mark.parametrize("text", ["", "Mon 08:10-09:00", "25-26", "8-8", "weekdays"])
def test_what_is_no_schedule_is_refused(text):
    with pytest.raises(UsageError, match="write it as"):
        schedule.quarters(text)


@pytest.mark.parametrize("text", ["100", "200kWh/100kW", "0kW/5kWh", "1.000kW/2.000kWh"])
def test_what_is_no_battery_is_refused(text):
    with pytest.raises(UsageError, match="100kW/200kWh"):
        Battery.parse(text, 0.9)
