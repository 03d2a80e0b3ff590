"""Rule general.bridge."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nettarief.core.macros import macros
from support import Portfolio, cents

connection = duckdb.connect()
connection.execute("""
    create table lines (
        account int, is_new boolean, category text, unit text, rate decimal(18, 8), quantity decimal(18, 4),
        time_numerator int, time_denominator int, share_numerator bigint, share_denominator bigint,
        first_day date, last_day date, amount_eur decimal(18, 2)
    )
""")
connection.execute(f"create view effects as {macros().bridge('lines', ['account'])}")


def line(quantity, rate, time=(1, 1), share=(1, 1), unit="EUR/kWh", category="MS", days=(1, 31)):
    amount = cents(Fraction(quantity) * Fraction(rate) * Fraction(*time) * Fraction(*share))
    first, last = (date(2026, 3, day) for day in days)
    return category, unit, Decimal(rate), Decimal(quantity), *time, *share, first, last, amount


def bridged(*accounts):
    """Each account is its old and its new lines."""
    connection.execute("delete from lines")
    rows = [
        (number, bool(is_new), *one)
        for number, sides in enumerate(accounts)
        for is_new, side in enumerate(sides)
        for one in side
    ]
    connection.execute(
        f"insert into lines values {', '.join(['(' + ', '.join('?' * 13) + ')'] * len(rows))}",
        [f"{value:f}" if isinstance(value, Decimal) else value for row in rows for value in row],
    )
    found = [{} for _ in accounts]
    for number, effect, change in connection.execute("select account, effect, change_eur from effects").fetchall():
        found[number][effect] = change
    return found


YEARLY = {"time": (31, 372), "unit": "EUR/kW/year"}


@pytest.mark.parametrize(
    ("old", "new", "effects"),
    [
        ([line(100_000, "0.02")], [line(90_000, "0.022")], {"quantity": "-200.00", "rate": "180.00"}),
        ([], [line(10, 2)], {"added": "20.00"}),
        ([line(10, 2)], [], {"removed": "-20.00"}),
        ([line(10, 2)], [line(11, 3, category="LS")], {"category": "13.00"}),
        # 0.33 x (2 / 1 - 1) would leave a cent to the rate, which has not changed.
        ([line(1, "0.333")], [line(2, "0.333")], {"quantity": "0.34"}),
        # 1,250.05 x -10% is half a cent, although a twelfth has no end.
        ([line(500, "30.0012", **YEARLY)], [line(450, 33, **YEARLY)], {"quantity": "-125.01", "rate": "112.46"}),
        ([line(400, 24, **YEARLY)], [line(400, "2.5", (31, 31), unit="EUR/kW/month")], {"rate": "200.00"}),
        ([line(0, 2)], [line(10, 3)], {"quantity": "30.00"}),
        # The day on which the rate changes has moved.
        ([line(10, 2), line(20, 3)], [line(20, 2), line(10, 3)], {"rate": "-10.00"}),
        ([line(10**13, 100)], [line(2 * 10**13, 101)], {"quantity": f"{10**15}.00", "rate": f"{2 * 10**13}.00"}),
    ],
)
def test_worked_bridges(old, new, effects):
    assert {effect: str(change) for effect, change in bridged((old, new))[0].items()} == effects


lines = st.builds(
    line,
    st.one_of(st.integers(0, 20), st.decimals(-(10**6), 10**6, places=4)),
    st.one_of(st.sampled_from(["0.5", "0.05"]), st.decimals(0, 500, places=8)),
    st.tuples(st.integers(1, 31), st.sampled_from([1, 28, 31, 348, 360, 365, 366, 372])),
    st.sampled_from([(1, 1), (1, 2), (1, 3)]),
    category=st.sampled_from(["MS", "MS", "MS", "MS", "LS"]),
)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.lists(lines, min_size=1, max_size=2), st.lists(lines, max_size=2)), min_size=1))
def test_the_effects_add_up_and_follow_the_formula(accounts):
    def total(side):
        return sum(one[-1] for one in side)

    def volume(side):
        return sum(Fraction(one[3]) * Fraction(*one[4:6]) * Fraction(*one[6:8]) for one in side)

    for (old, new), effects in zip(accounts, bridged(*accounts), strict=True):
        assert sum(effects.values()) == total(new) - total(old)
        if {one[0] for one in old} != {one[0] for one in new}:
            assert set(effects) <= {"category" if new else "removed"}
        elif {one[:3] for one in old} != {one[:3] for one in new} and volume(old):
            assert effects.get("quantity", 0) == cents(Fraction(total(old)) * (volume(new) / volume(old) - 1))


cases = Portfolio("2025-03", "2026-03")
cases.rate("capacity", "small", 73, "EUR/kW/year", valid_to="2025-12-31")
cases.rate("capacity", "small", 109.5, "EUR/kW/year", "2026-01-01")
for name in ("a", "b", "c"):
    cases.electricity(name, "3x25A")
cases.electricity("left", "3x25A", valid_to="2025-08-31")
cases.electricity("came", "3x25A", "2025-03-22")
cases.electricity("grew", "3x25A", valid_to="2025-12-31")
cases.electricity("grew", "3x35A", "2026-01-01")


def test_a_month_against_the_year_before(published):
    """A day of 4 kW costs 0.80, and then 1.20. Of 20 kW it then costs 6.00."""
    assert published.texts(
        "select category, effect, account_count, change_eur from marts.fct_revenue_bridge order by all"
    ) == [
        "3x25A quantity 1 16.80",  # 21 more days
        "3x25A rate 4 49.60",  # 4 x 31 x 0.40
        "3x25A removed 1 -24.80",
        "3x35A category 1 161.20",  # 31 x (6.00 - 0.80)
    ]
