"""Invariants over a seeded random portfolio, against arithmetic on fractions."""

import calendar
import random
from collections import defaultdict
from datetime import date, timedelta
from fractions import Fraction

from rates import add_electricity_rates
from support import Portfolio, cents

cases = Portfolio("2022-05", "2024-03")
FIRST, LAST = date(2022, 5, 1), date(2024, 3, 31)
KW = {"1x10A": Fraction(1, 2), "3x25A": 4, "3x63A": 40}
add_electricity_rates(cases)
chance = random.Random(7)
rows = []
for number in range(400):
    start = FIRST + timedelta(days=chance.randint(-60, 720))
    for _ in range(chance.randint(1, 3)):
        start = start.replace(day=1) + timedelta(days=31) if chance.random() < 0.1 else start
        end = start + timedelta(days=chance.choice([0, 1, 27, 30, chance.randint(0, 500)]))
        rows.append((f"n{number}", start, end, chance.choice(list(KW))))
        cases.electricity(rows[-1][0], rows[-1][3], start, valid_to=end)
        start = end + timedelta(days=chance.choice([1, 1, 9]))


def test_every_day_of_a_small_connection_is_billed_once(published):
    days = defaultdict(list)
    for ean, start, end, size in rows:
        for day in (start + timedelta(days=later) for later in range((end - start).days + 1)):
            if FIRST <= day <= LAST:
                days[ean, start, size, day.year, day.month].append(day)
    expected = {
        (ean, own[0], own[-1], cents(KW[size] * 73 * Fraction(len(own), 365 + calendar.isleap(year))))
        for (ean, _, size, year, _), own in days.items()
    }
    billed = published.query(
        "select account_id, first_day, last_day, amount_eur from marts.fct_charges where component = 'capacity'"
    )
    assert sorted(billed) == sorted(expected)


def test_revenue_is_the_sum_of_the_charges(published):
    charges = published.query(
        "select month, count(*), sum(amount_eur) from marts.fct_charges group by all order by all"
    )
    summed = "select month, sum(line_count), sum(amount_eur) from marts.fct_revenue_monthly group by all order by all"
    assert published.query(summed) == charges


def test_vat_follows_the_day(published):
    spans = "select vat_rate, min(month), max(month), count(distinct month) from marts.fct_charges group by all"
    assert sorted(published.texts(spans)) == ["0.09 2022-07-01 2022-12-01 6", "0.21 2022-05-01 2024-03-01 17"]


cases.electricity("early right", "630 kVA", "2024-01-01", contracted_kw=400, transport_right="non_firm")


def test_a_right_is_firm_before_it_existed(published):
    assert published.lines("early right", "contracted_capacity", "month") == ["2024-01-01"]
    assert len(published.findings("early right", "right_not_offered")) == 1
