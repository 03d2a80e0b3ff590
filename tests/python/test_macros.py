from decimal import Decimal
from fractions import Fraction

import duckdb
from dateutil.easter import easter
from hypothesis import example, given, settings
from hypothesis import strategies as st
from stdnum import ean

from nettarief.core.macros import macros as load_macros
from support import rounded

macros = load_macros()
connection = duckdb.connect()
AMOUNT = (
    "select {} from (select ?::decimal(18, 4) as quantity, ?::decimal(18, 8) as rate, ?::int as days, ?::int as whole)"
)


def decimals(limit, places):
    coarse = st.decimals(-1000, 1000, places=2)  # These give ties at half a cent.
    return st.one_of(coarse, st.decimals(-limit, limit, places=places))


@settings(max_examples=400)
@given(
    decimals(10**8, 4),
    decimals(10**3, 8),
    st.integers(0, 31),
    st.sampled_from([1, 2, 12, 365, 372]),
    st.sampled_from([2, 4]),
)
@example(Decimal(1), Decimal("441.30"), 1, 12, 2)
@example(Decimal(-1), Decimal("441.30"), 1, 12, 2)
@example(Decimal("99999999.9999"), Decimal("999.99999999"), 31, 1, 2)
@example(Decimal("46116.8601"), Decimal(100), 1, 1, 2)  # The last dividend that fits 64 bits, and the next.
@example(Decimal("46116.8602"), Decimal(100), 1, 1, 2)
def test_exact_equals_fractions(quantity, rate, days, whole, scale):
    expression = macros.exact([("quantity", 4), ("rate", 8), "days"], ["whole"], scale=scale)
    (result,) = connection.execute(AMOUNT.format(expression), [quantity, rate, days, whole]).fetchone()
    assert isinstance(result, Decimal)
    assert result == rounded(Fraction(quantity) * Fraction(rate) * days / whole, scale)


@given(st.integers(0, 10), st.integers(-(10**17), 10**17))
@example(8, 10**8 - 1)
@example(10, 10**10 - 1)
def test_scaled_gives_a_decimals_digits(places, digits):
    query = f"select {macros.scaled('number', places)} from (select ?::decimal(18, {places}) as number)"
    assert connection.execute(query, [f"{Decimal(digits).scaleb(-places):f}"]).fetchone() == (digits,)


def test_exact_gives_null_for_a_divisor_of_zero():
    assert connection.execute(f"select {macros.exact(['1'], ['0'])}").fetchone() == (None,)


def test_easter_agrees_with_dateutil():
    found = connection.execute(f"select {macros.easter_sunday('y')} from range(2000, 2100) as years (y)").fetchall()
    assert [day for (day,) in found] == [easter(year) for year in range(2000, 2100)]


@given(st.text("0123456789", min_size=17, max_size=17), st.sampled_from("0123456789"))
def test_check_digits_agree_with_stdnum(digits, last):
    query = f"select {macros.is_ean('ean', 'number')} from (select ? as ean, ean::bigint as number)"
    found = connection.execute(query, [digits + last]).fetchone()
    assert found == (ean.calc_check_digit(digits) == last,)
