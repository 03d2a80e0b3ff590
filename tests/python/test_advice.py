"""The advice, and scenarios: both bill the same portfolio once more."""

import copy
import random
import shutil
from decimal import Decimal

import duckdb

from rates import add_electricity_rates, add_gas_rates
from support import ROOT, Portfolio, run, sheet, write_csv

cases = Portfolio("2026-01", "2026-03")
DAYS = "2026-01-01", "2026-03-31"
add_electricity_rates(cases)
add_gas_rates(cases)
add_gas_rates(cases, "Stedin")
SPIKE, NIGHT = "2026-02-10 12:00", "2026-02-10 03:00"
LARGE = {
    "too high": ("630 kVA", 350, 400.4, {"contracted_kw": 600}),
    "grown": ("630 kVA", 350, 500, {"contracted_kw": 360}),
    "near a limit": ("630 kVA", 100, 140, {"contracted_kw": 145, "operator": "Stedin"}),
    "busy LS": ("3x100A", 40, 45, {"contracted_kw": 45}),
    "standby": ("2900 kVA", 1, 2400, {"contracted_kw": 2400, "grid_level": "HS/MS"}),
    "weighted": ("30000 kVA", 5000, 10000, {"contracted_kw": 10000, "grid_level": "HS", "operator": "TenneT"}),
}
for ean, (capacity, level, spike, row) in LARGE.items():
    cases.electricity(ean, capacity, valid_to=DAYS[1], **row)
    cases.load(ean, *DAYS, level, {NIGHT if ean == "weighted" else SPIKE: spike})
cases.rate("contracted_capacity", "telemetry-HD", 48, "EUR/m3h/year", commodity="gas")
GAS = {
    "gas too high": {},
    "gas alike": {"contracted_m3h": 250},
    "gas that leaves": {"valid_to": "2026-02-28"},
    "gas at HD": {"grid_level": "HD"},
    "gas overrun": {"operator": "Stedin", "contracted_m3h": 150},
}
for ean, row in GAS.items():
    cases.gas(ean, "G250", **{"valid_to": DAYS[1], "telemetry": True, "contracted_m3h": 300} | row)
    cases.flow(*DAYS, 100, {SPIKE: 204}, ean=ean)
cases.add("electricity_groups", group_id="pair", valid_from="2026-03-01", valid_to=DAYS[1], contracted_kw=500)
for ean, level in {"partner A": "MS/LS", "partner B": "MS"}.items():
    cases.electricity(ean, "630 kVA", "2026-03-01", valid_to=DAYS[1], grid_level=level, group_id="pair")
    cases.load(ean, "2026-03-01", DAYS[1], 100)
cases.electricity("home", "3x25A")
cases.rate("capacity", "3x25A", 146, "EUR/kW/year", "2027-03-22")


def advice(published):
    columns = "ean, advised_category, advised_capacity, advised_600_hours, saving_eur"
    query = f"select {columns} from marts.fct_contract_advice where no_advice_reason is null"
    return {ean: rest for ean, *rest in published.query(query)}


def of(published, ean, columns):
    return published.texts(f"select {columns} from marts.fct_contract_advice where ean = ?", ean)[0]


def test_the_cheapest_contract(published):
    found = advice(published)
    assert found["too high"] == ["MS", 400, False, Decimal("1197.60")]  # Raised to 400.4: 199.6 x 2 x 3
    assert found["grown"] == ["MS", 360, False, 0]  # The rise spares January, and a change would not.
    assert found["near a limit"][:2] == ["MS", 151]  # 151 kW at 24.27 is less than 140 at 47.17.
    assert found["busy LS"][:2] == ["MS/LS", 51]
    assert found["standby"][:3] == ["HS/MS", 2400, True]
    assert found["gas too high"] == ["telemetry", 204, False, 96 * 2 * 3]
    assert found["gas overrun"] == ["telemetry", 200, False, 4 * 2 * 3]
    assert found["pair"] == ["MS", 200, False, 300 * 2]  # The members' 100 kW each, for one month.


def test_one_advised_contract_costs_each_customer_its_own_days_and_rate(published):
    found = advice(published)
    assert found["gas alike"] == ["telemetry", 204, False, 46 * 2 * 3]
    assert found["gas that leaves"] == ["telemetry", 204, False, 96 * 2 * 2]
    assert found["gas at HD"] == ["telemetry-HD", 204, False, 96 * 4 * 3]


cases.gas("gas by the day", "G250", valid_to=DAYS[1], telemetry=True, contracted_m3h=300)
cases.add("gas_day_contracts", ean="gas by the day", first_day="2026-02-10", last_day="2026-02-10", capacity_m3h=20)
cases.flow(*DAYS, 100, {SPIKE: 200}, ean="gas by the day")


def test_a_contract_below_the_peak_can_win(published):
    # 200 x 2 x 3 less, and one day's overrun of 80 at 24 x 0.3 / 15.
    assert advice(published)["gas by the day"] == ["telemetry", 100, False, Decimal("1161.60")]


cases.electricity("just raised", "630 kVA", valid_to="2025-05-31", contracted_kw=400)
cases.electricity("just raised", "630 kVA", "2025-06-01", valid_to=DAYS[1], contracted_kw=600)
cases.load("just raised", *DAYS, 350, minutes=60)
cases.gas("gas just raised", "G250", valid_to="2025-05-31", telemetry=True, contracted_m3h=200)
cases.gas("gas just raised", "G250", "2025-06-01", valid_to=DAYS[1], telemetry=True, contracted_m3h=300)
cases.flow(*DAYS, 100, ean="gas just raised")


def test_no_lowering_is_advised_soon_after_a_rise(published):
    assert advice(published)["just raised"] == ["MS", 600, False, 0]
    assert advice(published)["gas just raised"] == ["telemetry", 300, False, 0]


def test_advice_says_from_when_and_what_to_weigh(published):
    assert of(published, "too high", "earliest_day, headroom") == "2026-04-01 -0.4"
    assert "back to the day of the lowering" in of(published, "too high", "later_peak")
    assert "may not come back" in of(published, "too high", "caveats")
    assert "consent" in of(published, "busy LS", "caveats") and "consent" not in of(published, "too high", "caveats")
    assert of(published, "grown", "earliest_day") == "None"
    # Raised on 1 March, so it may be lowered a year later.
    assert of(published, "raised late", "advised_capacity, earliest_day") == "350 2027-03-01"


cases.electricity("raised late", "630 kVA", valid_to="2026-02-28", contracted_kw=400)
cases.electricity("raised late", "630 kVA", "2026-03-01", valid_to=DAYS[1], contracted_kw=600)
cases.load("raised late", *DAYS, 350, minutes=60)
BOUND = {
    "at its level": ("3x100A", 45, {"contracted_kw": 45, "grid_level": "LS"}),
    "congested": ("630 kVA", 400, {"contracted_kw": 350, "congestion_area": True}),
    "congested with room": ("630 kVA", 340.5, {"contracted_kw": 600, "congestion_area": True}),
    "non-firm": ("630 kVA", 340, {"contracted_kw": 600, "transport_right": "non_firm"}),
    "with a gap": ("630 kVA", None, {"contracted_kw": 600}),
    "no rates": ("630 kVA", 340, {"contracted_kw": 600, "operator": "Unknown"}),
    "margin": ("630 kVA", 400, {"contracted_kw": 420, "operator": "Careful"}),
    "margin too wide": ("630 kVA", 600, {"contracted_kw": 600, "operator": "Careful"}),
    "estimated": ("630 kVA", 340, {"contracted_kw": 600, "operator": "Ended"}),
}
for ean, (capacity, spike, row) in BOUND.items():
    cases.electricity(ean, capacity, valid_to=DAYS[1], **row)
    cases.load(ean, *DAYS, 40 if spike == 45 else 320, {SPIKE: spike}, minutes=60)
add_electricity_rates(cases, "Careful")
cases.add("parameters", name="advice_margin_percent", operator="Careful", valid_from="2020-01-01", value=10)
add_electricity_rates(cases, "Ended")
for row in cases.files["tariffs"]:
    row |= {"valid_to": "2025-12-31"} if row["operator"] == "Ended" else {}
cases.add("parameters", name="estimate_percent", operator="Ended", valid_from="2020-01-01", value=50)
cases.gas("gas above its meter", "G250", valid_to=DAYS[1], telemetry=True, contracted_m3h=300)
cases.flow(*DAYS, 100, {SPIKE: 428}, ean="gas above its meter")


cases.electricity("new", "630 kVA", DAYS[0], valid_to=DAYS[1], contracted_kw=480)
cases.electricity("new, congested", "630 kVA", DAYS[0], valid_to=DAYS[1], contracted_kw=480, congestion_area=True)
for ean in ("new", "new, congested"):
    cases.load(ean, *DAYS, 320, {"2026-03-10 12:00": 500}, minutes=60)


def test_a_register_that_starts_with_the_period_gives_the_contract_before(published):
    # 320 kW would have been cheaper from the start. As a lowering, March's peak would undo it.
    assert advice(published)["new"] == ["MS", 480, False, 0]
    assert "congested area" in of(published, "new, congested", "no_advice_reason")
    assert of(published, "gas that leaves", "earliest_day, caveats").startswith("None This contract has ended.")


def test_advice_stays_within_the_connection(published):
    found = advice(published)
    assert found["at its level"] == ["LS", 45, False, 0]  # Without a level, "busy LS" moves up.
    assert found["congested with room"] == ["MS", 341, False, 259 * 2 * 3]
    assert "The area is congested" in of(published, "congested with room", "caveats")
    assert found["gas above its meter"][1] <= 400
    assert "above the capacity" in of(published, "gas above its meter", "caveats")


def test_a_row_says_why_there_is_no_advice(published):
    for ean, reason in {
        "congested": "cannot be raised in a congested area",
        "non-firm": "pays for no contracted capacity",
        "with a gap": "have gaps",
        "no rates": "A rate is missing",
        "margin too wide": "more than the capacity",
    }.items():
        assert reason in of(published, ean, "no_advice_reason"), ean
        assert of(published, ean, "advised_capacity, saving_eur, yearly_saving_eur") == "None None None"


def test_a_margin_is_covered(published):
    assert advice(published)["margin"] == ["MS", 440, False, -20 * 2 * 3]


def test_advice_works_on_estimated_rates(published):
    assert advice(published)["estimated"] == ["MS", 340, False, 260 * 3 * 3]
    assert "estimated rates" in of(published, "estimated", "caveats")


def test_day_contracts_beat_a_yearly_one(published):
    # 100 m3/h for three months at 2, and 104 on one February day at 24 x 0.3 / 15, against 300 for three months.
    columns = "capacity_with_day_contracts, day_contract_days, highest_day_contract, saving_with_day_contracts_eur"
    assert of(published, "gas too high", columns) == "100 1 104 1150.08"
    # Thirteen winter days cost 13 x 0.3 / 15 of the yearly rate, which is more than three months' quarter of it.
    assert of(published, "gas often high", columns) == "150 1 50 876.00"
    assert of(published, "gas above its meter", columns) == "None None None None"


cases.gas("gas often high", "G250", valid_to=DAYS[1], telemetry=True, contracted_m3h=300)
cases.flow(*DAYS, 100, {f"2026-01-{day:02} 12:00": 150 for day in range(1, 13)} | {SPIKE: 200}, ean="gas often high")
for ean, (capacity, kw) in {"roomy": ("3x50A", 17), "needs 35": ("3x50A", 18), "full": ("3x35A", 18)}.items():
    cases.electricity(ean, capacity, DAYS[0], valid_to=DAYS[1])
    cases.load(ean, *DAYS, 2, {SPIKE: kw}, minutes=60)


def test_a_smaller_fuse(published):
    # 3x25A carries 17.25 kW. The categories count for 4, 20 and 30 kW, at 0.20 a day for 90 days.
    found = published.texts("select ean, advised_category, saving_eur from marts.fct_fuse_advice order by ean")
    assert found == ["needs 35 3x35A 180.00", "roomy 3x25A 468.00"]
    assert all("per phase" in text for text in published.texts("select caveats from marts.fct_fuse_advice"))


def test_a_group_is_set_against_its_members_best_contracts(published, tmp_path):
    out = tmp_path / "advice.xlsx"
    run("advice", published.folder.parent / "input", "--warehouse", published.folder, "--out", out, expect=(3,))
    (row,) = sheet(out, "Groups against their members")
    # March has 743 hours. Together: 200 kW at 2 + 3, fixed 20 + 40, two fees of 100, and 148,600 kWh at 0.02.
    # Apart, each is in MS/LS: 100 kW at 3 + 3, fixed 20, and the same fee and kWh.
    assert (row["Together, EUR"], row["Apart, EUR"], row["The group saves, EUR"]) == (4232, 4412, 180)
    assert {row["Account"] for row in sheet(out, "Smaller fuses")} == {"roomy", "needs 35"}


def follow(portfolio, table, ean, value, is_weekly=False):
    """Gives a connection another contract from the first billed day."""
    column = "contracted_m3h" if table == "gas_connections" else "contracted_kw"
    for row in [row for row in portfolio.files[table] if row["ean"] == ean and row["valid_to"] >= DAYS[0]]:
        flag = {"max_600_hours": is_weekly} if column == "contracted_kw" else {}
        portfolio.add(table, **row | {"valid_from": max(row["valid_from"], DAYS[0]), column: value} | flag)
        row["valid_to"] = "2025-12-31"
        if row["valid_from"] >= DAYS[0]:
            portfolio.files[table].remove(row)


# Each random customer has rivals: copies of it that took some other contract.
chance, RIVALS = random.Random(18), {}
for number, (size, level, base) in enumerate(
    [("630 kVA", "MS", 250), ("1000 kVA", "MS", 500), ("2900 kVA", "HS/MS", 1400), ("G250", None, 200)] * 2
):
    before, later = (round(base * chance.uniform(0.9, 1.4)) for _ in range(2))
    spikes = {f"2026-{month:02}-10 12:00": round(base * chance.uniform(0.6, 1.3), 1) for month in (1, 2, 3)}
    values = [round(base * chance.uniform(0.6, 1.5)) for _ in range(4)] + [int(max(spikes.values())), before]
    RIVALS[f"random {number}"] = {f"rival {number} {value}": value for value in values}
    for ean, value in {f"random {number}": None, **RIVALS[f"random {number}"]}.items():
        for first, last, contract in (("2020-01-01", "2026-02-14", before), ("2026-02-15", DAYS[1], later)):
            if level:
                cases.electricity(ean, size, first, valid_to=last, grid_level=level, contracted_kw=contract)
            else:
                cases.gas(ean, size, first, valid_to=last, telemetry=True, contracted_m3h=contract)
        if level:
            cases.load(ean, *DAYS, base // 2, spikes, minutes=60)
        else:
            cases.flow(*DAYS, base // 2, spikes, ean=ean)
        if value:
            follow(cases, "electricity_connections" if level else "gas_connections", ean, value)


def totals(published):
    return dict(published.query("select account_id, sum(amount_eur) from marts.fct_charges group by all"))


def test_no_rival_contract_beats_the_advice(published):
    found, billed = advice(published), totals(published)
    for ean, rivals in RIVALS.items():
        # A rival's lines may round another way.
        assert billed[ean] - found[ean][-1] <= min(billed[rival] for rival in rivals) + Decimal("0.03"), ean


def test_rebilling_the_advice_gives_its_saving(published, tmp_path):
    found, followed = advice(published), copy.deepcopy(cases)
    followed.files["electricity_groups"][0]["contracted_kw"] = found["pair"][1]
    for table in ("electricity_connections", "gas_connections"):
        for ean, (_, capacity, is_weekly, saving) in found.items():
            if saving:
                follow(followed, table, ean, capacity, is_weekly)
    before, after = totals(published), totals(followed.refresh(tmp_path))
    assert {ean: before[ean] - after[ean] for ean in found} == {ean: rest[-1] for ean, rest in found.items()}


def changes(published, scenario, expect=(0,)):
    before = (published.folder / "nettarief.duckdb").read_bytes()
    done = run("compare", published.folder.parent / "input", scenario, "--warehouse", published.folder, expect=expect)
    assert (published.folder / "nettarief.duckdb").read_bytes() == before
    with duckdb.connect(done.stdout.split()[-1], read_only=True) as result:
        changed = (
            "select account_id, change_eur from marts.fct_scenario_changes where change_eur != 0 and is_comparable"
        )
        return {
            account: str(change) for account, change in result.execute(changed).fetchall()
        }, done.stdout + done.stderr


TOTALLED = "components", "changes where is_comparable"


def test_the_shipped_scenarios(published, tmp_path):
    """All three at once, which also shows a folder of one's own with tariffs that win over the input's."""
    for name in ("next-year-rates", "group-proposal", "unweighted-peak"):
        shutil.copytree(ROOT / "scenarios" / name, tmp_path / name)
    rate = {"commodity": "electricity", "valid_from": "2027-01-01", "unit": "EUR/kW/month"}
    tennet = [
        ("peak_month", 7.77, "EUR/kW/month"),
        ("contracted_capacity", 65.62, "EUR/kW/year"),
        ("transport_fixed", 2760, "EUR/year"),
    ]
    rows = [
        rate | {"operator": "TenneT", "category": "HS", "component": name, "rate": value, "unit": unit}
        for name, value, unit in tennet
    ]
    rows.append(
        rate | {"operator": "Test", "category": "large", "component": "energy", "rate": 0.02, "unit": "EUR/kWh"}
    )
    rows.append(
        rate | {"operator": "Test", "category": "small", "component": "metering", "rate": 0.2, "unit": "EUR/day"}
    )
    write_csv(tmp_path / "tariffs.csv", [*rows, rows[-1] | {"operator": "Tset"}])
    changed, shown = changes(published, tmp_path, expect=(3,))
    assert changed == {
        "home": "17.00",  # 90 days x 0.10, and 10 days x 4 kW x 73/365
        **dict.fromkeys(["roomy", "needs 35", "full"], "9.00"),
        "weighted": "23310.00",  # February's 10,000 kW counted as 7,000: 3,000 x 7.77
        "pair": "356.00",  # 21% of 1000 and of 600, and the MS/LS member's fixed charge from 20 to 40
    }
    assert "3 accounts are left out" in shown  # One has a gap, one no rates, and Stedin has none for 2027.
    assert "Billing without the scenario" not in shown
    assert "operator: Tset is not known" in " ".join(shown.split()).partition("Findings that the scenario adds")[2]
    with duckdb.connect(str(next((published.folder / "scenarios").iterdir())), read_only=True) as result:
        effects = "select effect, sum(change_eur)::text from marts.fct_scenario_bridge where category = 'HS' group by 1"
        assert result.execute(effects).fetchall() == [("quantity", "23310.00")]
        totals = [f"select sum(base_eur), sum(change_eur) from marts.fct_scenario_{name}" for name in TOTALLED]
        assert result.execute(totals[0]).fetchall() == result.execute(totals[1]).fetchall()
