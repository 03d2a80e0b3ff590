"""Months that a register row, a request or a joining member cuts: worked cases, and a seeded random portfolio."""

import random
from collections import defaultdict
from datetime import date, timedelta

import pytest

from rates import add_electricity_rates, add_gas_rates
from support import Portfolio

cases = Portfolio("2026-02", "2026-04")
add_electricity_rates(cases)
add_gas_rates(cases)
cases.rate("reactive", "from-MS", 0.01, "EUR/kvarh")
cases.rate("reactive", "below-MS", 0.02, "EUR/kvarh")
APRIL = "2026-04-01", "2026-04-30"


def changed(ean, capacity, first, second, spikes, **row):
    """April, with other cells from the 16th."""
    cases.electricity(ean, capacity, APRIL[0], valid_to="2026-04-15", **row | first)
    cases.electricity(ean, capacity, "2026-04-16", valid_to=APRIL[1], **row | second)
    cases.load(ean, *APRIL, 100, spikes, minutes=60)


changed("late peak", "1000 kVA", {"contracted_kw": 500}, {"contracted_kw": 550}, {"2026-04-20 09:00": 900})
changed("early peak", "1000 kVA", {"contracted_kw": 500}, {"contracted_kw": 550}, {"2026-04-10 09:00": 900})


def test_an_overrun_holds_from_the_first_across_a_change(published):
    assert published.lines("late peak", "contracted_capacity") == ["900", "900"]
    assert published.lines("early peak", "contracted_capacity") == ["900", "550"]


SPIKE = {"2026-04-20 09:00": 2400}
changed("moved up", "2900 kVA", {"contracted_kw": 1000}, {"contracted_kw": 2000}, SPIKE, grid_level="HS/MS")
for level in ("HS/MS", "MS"):
    cases.electricity(f"on {level}", "2900 kVA", APRIL[0], contracted_kw=200, grid_level=level)
    cases.load(f"on {level}", *APRIL, 100, SPIKE, minutes=60)


def test_a_yearly_overrun_spares_days_below_hs_ms(published):
    assert published.lines("moved up", "contracted_capacity", "category, quantity") == ["MS 1000", "HS/MS 2400"]


def test_a_raised_contract_moves_up_to_its_grid_level(published):
    assert published.lines("on HS/MS", "contracted_capacity", "category, amount_eur") == ["HS/MS 9600.00"]
    assert published.lines("on HS/MS", "energy") == []
    assert published.lines("on MS", "contracted_capacity", "category, amount_eur") == ["MS 4800.00"]


for ean, peak_day, asked in (("long ago", "2024-03-12", 500), ("a year ago", "2025-04-20", 600)):
    cases.electricity(ean, "1000 kVA", contracted_kw=500)
    cases.load(ean, peak_day, peak_day, 700, minutes=60)
    cases.load(ean, "2026-02-01", APRIL[1], 100, minutes=60)
    request = {"commodity": "electricity", "kind": "contract", "received_on": "2026-02-10", "capacity": asked}
    cases.add("change_requests", request_id=ean, ean=ean, **request)


def test_a_request_is_judged_by_the_value_in_force(published):
    found = "select capacity_before, outcome, effective_on from marts.fct_requests where request_id = ?"
    assert published.texts(found, "long ago") == ["700 granted 2026-03-01"]
    assert published.lines("long ago", "contracted_capacity") == ["700", "500", "500"]
    # Raised from 2025-04-01, so the lowering waits until 2026-04-01.
    assert published.texts(found, "a year ago") == ["700 granted 2026-04-01"]
    assert published.lines("a year ago", "contracted_capacity") == ["700", "700", "600"]


DAY_1, DAY_2 = ("2026-04-01", "2026-04-01"), ("2026-04-02", "2026-04-02")
for days, supplier, kvarh in ((DAY_1, "A", 100), (DAY_2, "B", 30)):
    cases.electricity("two rows", "630 kVA", days[0], valid_to=days[1], contracted_kw=400, supplier=supplier)
    cases.load("two rows", *days, 100, minutes=60, kvarh_inductive=kvarh)
for ean, kvarh, main in (("main", 100, None), ("link", 30, "main")):
    cases.electricity(ean, "630 kVA", DAY_1[0], valid_to=DAY_1[1], contracted_kw=400, joined_to=main)
    cases.load(ean, *DAY_1, 100, minutes=60, kvarh_inductive=kvarh)


def test_reactive_energy_is_settled_per_connection(published):
    # 24 x (100 + 30) kvarh, less 4800 kWh x 0.619744
    assert published.lines("two rows", "reactive") == published.lines("main", "reactive") == ["145.2288"]
    assert published.lines("link", "reactive") == []


def member(group, ean, capacity, level, kw, start=APRIL[0], **row):
    cases.electricity(ean, capacity, start, valid_to=APRIL[1], grid_level=level, group_id=group, **row)
    cases.load(ean, start, APRIL[1], kw, minutes=60)


def group(name, **row):
    cases.add("electricity_groups", group_id=name, valid_from=APRIL[0], contracted_kw=2400, **row)


group("park")
member("park", "on the ring", "1000 kVA", "MS", 300, transport_right="non_firm")
member("park", "founder", "3x200A", "MS/LS", 90)
member("park", "newcomer", "3x200A", "MS/LS", 60, "2026-04-28")
group("nights", transport_right="time_block", block_hours_per_day=6)
member("nights", "charger", "1000 kVA", "MS", 300)
group("standby", max_600_hours=True)
member("standby", "pump", "2900 kVA", "HS/MS", 100)
group("unfit", transport_right="time_duration")
member("unfit", "mill", "1000 kVA", "MS", 300)


def test_the_uplift_counts_a_members_own_days(published):
    # (36 - 24) / 12 per kW: 90 kW for 27 days of 30, and 150 kW for 3.
    assert published.lines("park", "transformer_uplift", "quantity, amount_eur") == ["90 81.00", "150 15.00"]


def test_a_group_has_its_own_right(published):
    assert published.bill("park", "2026-04")["contracted_capacity"] == "4800.00"
    assert "column transport_right" in published.findings("on the ring", "member_setting_ignored")[0]
    assert published.bill("nights", "2026-04")["contracted_capacity"] == "1200.00"  # 2400 x 24/12 x 6/24
    assert published.bill("standby", "2026-04")["contracted_capacity"] == "4800.00"  # 2400 x 48/2 / 12
    assert published.lines("standby", "peak_week", "amount_eur") == ["103.85"] * 4
    assert "column transport_right" in published.findings("unfit", "invalid_value")[0]


def test_a_line_cites_the_numbering_of_its_last_day(published):
    assert published.lines("until the 20th", "capacity", "cited_article") == ["3.7.12b, 3.7.13b, 3.8"]
    assert published.lines("until the 21st", "capacity", "cited_article") == ["3.11, 3.12, 3.16"]


cases.electricity("until the 20th", "3x25A", valid_to="2026-02-20")
cases.electricity("until the 21st", "3x25A", valid_to="2026-02-21")

chance = random.Random(18)
FIRST, LAST = date(2025, 12, 1), date(2026, 4, 30)
KINDS = [
    ("3x100A", "LS", 40),
    ("630 kVA", "MS", 250),
    ("1000 kVA", "MS", 500),
    ("2900 kVA", "HS/MS", 1400),
    ("2900 kVA", "HS/MS", 2000),
    ("30000 kVA", "HS", 9000),
    ("G250", None, 200),
    ("G250", None, 200),
]


def some_day(first=FIRST, last=LAST):
    return first + timedelta(days=chance.randint(0, (last - first).days))


def register(ean, size, level, first, last, value, customer, is_weekly):
    row = {"valid_to": last, "customer": customer}
    if level:
        cases.electricity(ean, size, first, grid_level=level, contracted_kw=value, max_600_hours=is_weekly, **row)
    else:
        cases.gas(ean, size, first, telemetry=True, contracted_m3h=value, **row)


for number, (size, level, base) in enumerate(KINDS * 2):
    starts = sorted({FIRST, some_day(), some_day()})
    for first, following in zip(starts, [*starts[1:], LAST + timedelta(days=1)], strict=True):
        last, cut = following - timedelta(days=1), some_day(first, following - timedelta(days=1))
        cells = round(base * chance.choice([0.8, 1, 1, 1.15])), chance.choice("AAAB"), number >= len(KINDS)
        register(f"whole {number}", size, level, first, last, *cells)
        register(f"cut {number}", size, level, first, cut, *cells)
        if cut < last:
            register(f"cut {number}", size, level, cut + timedelta(days=1), last, *cells)
    spikes = {f"{some_day()} {chance.randrange(8, 20):02}:00": round(base * chance.uniform(0.7, 1.3)) for _ in range(5)}
    asked = {"received_on": some_day(), "capacity": round(base * chance.choice([0.9, 1.1]))}
    for ean in (f"whole {number}", f"cut {number}"):
        if level:
            cases.load(ean, str(FIRST), str(LAST), base // 2, spikes, minutes=60, kvarh_inductive=base // 3)
            cases.add("change_requests", request_id=ean, ean=ean, commodity="electricity", kind="contract", **asked)
        else:
            cases.flow(str(FIRST), str(LAST), base // 2, spikes, ean=ean)


def by_day(published, ean):
    """What holds on each day, and each month's sums."""
    days, sums = set(), defaultdict(lambda: [0, 0, 0])
    for month, first, last, customer, component, category, quantity, amount in published.query(
        "select month, first_day, last_day, customer, component, category, quantity, amount_eur "
        "from marts.fct_charges where account_id = ?",
        ean,
    ):
        total = sums[month, customer, component, category]
        total[1:] = total[1] + amount, total[2] + 1
        if component.startswith(("energy", "reactive", "peak_week")):
            total[0] += quantity
        else:
            days |= {
                (first + timedelta(later), component, category, quantity) for later in range((last - first).days + 1)
            }
    return days, sums


@pytest.mark.parametrize("number", range(2 * len(KINDS)))
def test_cutting_a_row_in_two_changes_nothing_but_rounding(published, number):
    (days, sums), (cut_days, cut_sums) = by_day(published, f"whole {number}"), by_day(published, f"cut {number}")
    assert len(days) >= 2 * 89  # Two charges at least, on each billed day.
    assert days == cut_days
    assert {key: one[0] for key, one in sums.items()} == {key: one[0] for key, one in cut_sums.items()}
    for key, (_, amount, count) in sums.items():
        assert abs(amount - cut_sums[key][1]) * 200 <= count + cut_sums[key][2]


def test_lines_depend_on_neither_the_order_of_rows_nor_the_first_month(published, tmp_path):
    other = Portfolio("2026-04", "2026-04")
    other.files = {name: random.Random(1).sample(rows, len(rows)) for name, rows in cases.files.items()}
    lines = "select * exclude (tariff_source) from marts.fct_charges where month = '2026-04-01' order by all"
    assert other.refresh(tmp_path).query(lines) == published.query(lines)
