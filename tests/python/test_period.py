from datetime import date

import pytest

from nettarief.core.period import choose_period

TODAY = date(2026, 12, 20)


@pytest.mark.parametrize(
    ("first", "last", "read_days", "expected"),
    [
        (None, None, None, "2026-01 to 2026-12"),
        (None, None, (date(2026, 2, 23), date(2026, 5, 31)), "2026-03 to 2026-05"),
        (None, None, (date(2026, 1, 1), date(2026, 4, 1)), "2026-01 to 2026-03"),
        (None, None, (date(2020, 1, 1), date(2026, 6, 30)), "2025-07 to 2026-06"),
        (None, None, (date(2026, 3, 5), date(2026, 3, 9)), "2026-03 to 2026-03"),
        (date(2025, 3, 1), None, None, "2025-03 to 2025-12"),
        (None, date(2025, 3, 1), None, "2025-01 to 2025-03"),
    ],
)
def test_a_period_is_chosen_where_none_is_given(first, last, read_days, expected):
    assert str(choose_period(first, last, read_days, TODAY)) == expected
