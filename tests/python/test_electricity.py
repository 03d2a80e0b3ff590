"""Worked electricity cases. Each expected value is worked out from the article and the rates in rates.py."""

from rates import add_electricity_rates
from support import Portfolio, run

cases = Portfolio("2026-02", "2026-04")
add_electricity_rates(cases)
FEBRUARY, MARCH, APRIL = ("2026-02-01", "2026-02-28"), ("2026-03-01", "2026-03-31"), ("2026-04-01", "2026-04-30")
PERIOD = FEBRUARY[0], APRIL[1]


def large(ean, capacity, kw, days=PERIOD, spikes=None, **row):
    """A connection that exists on `days` only, with a flat load."""
    cases.electricity(ean, capacity, days[0], valid_to=days[1], **row)
    cases.load(ean, *days, kw, spikes)


def test_sound_input_has_no_errors(published):
    assert published.texts("select message from marts.fct_findings where severity = 'error'") == []
    assert published.done.returncode == 0


cases.electricity("house", "3x25A", "2026-02-19")


def test_small_connection_pays_by_days_of_the_year(published):
    # 10 days: 36.50 x 10/365, 18.25 x 10/365, 4 kW x 73 x 10/365, 0.10 x 10
    expected = {"connection_fee": "1.00", "transport_fixed": "0.50", "capacity": "8.00", "metering": "1.00"}
    assert published.bill("house", "2026-02") == expected


cases.electricity("turbine", "3x80A", production_only=True, metered=False)


def test_production_only_and_unmetered(published):
    assert published.bill("turbine", "2026-04") == {"connection_fee": "3.00", "transport_fixed": "1.50"}


large("plant", "630 kVA", 200, ("2026-04-21", "2026-04-30"), {"2026-04-22 10:15": 360}, contracted_kw=400)


def test_large_connection_pays_by_days_of_the_month(published):
    # A third of April: 1200/12/3, 480/12/3, 400 x 24/12/3, 360 x 3/3, and (240 h x 200 + 40) kWh x 0.02
    assert published.bill("plant", "2026-04") == {
        "connection_fee": "33.33",
        "transport_fixed": "13.33",
        "contracted_capacity": "266.67",
        "peak_month": "360.00",
        "energy": "960.80",
    }


def test_days_of_the_clock_changes_are_whole(published):
    # The warehouse is shared, and the cases of other modules can make its calendar longer.
    lengths = published.texts(
        "select day, quarter_hours from marts.dim_dates where quarter_hours != 96 and year(day) in (2025, 2026) "
        "order by day"
    )
    assert lengths == ["2025-03-30 92", "2025-10-26 100", "2026-03-29 92", "2026-10-25 100"]
    assert published.lines("changing", "energy", month="2026-03")[1] == str(100 * (21 * 24 - 1))


add_electricity_rates(cases, "Changing")
cases.rate("energy", "MS", 0.03, "EUR/kWh", "2026-03-11", operator="Changing")
large("changing", "630 kVA", 100, MARCH, operator="Changing", contracted_kw=400)


def test_a_rate_that_changes_splits_only_its_own_line(published):
    # 10 days x 24 h x 100 kW at 0.02, then 503 h at 0.03
    assert published.lines("changing", "energy", "last_day, amount_eur") == ["2026-03-10 480.00", "2026-03-31 1509.00"]
    assert published.lines("changing", "peak_month", "last_day, amount_eur") == ["2026-03-31 300.00"]


cases.electricity("override", "3x25A", operator="stedin")
cases.rate("capacity", "small", 73, "EUR/kW/year", "2026-04-11", operator="STEDIN", valid_to="2026-04-20")


def test_a_given_rate_wins_on_its_days(published):
    lines = published.lines("override", "capacity", "operator, time_numerator, rate", "2026-04")
    assert lines == ["Stedin 10 72.94", "Stedin 10 73", "Stedin 10 72.94"]


cases.electricity("late", "630 kVA", APRIL[0], contracted_kw=400)
cases.load("late", "2026-03-31", "2026-05-02", 100, {"2026-03-31 12:00": 600, "2026-05-01 00:00": 600})


def test_readings_after_the_period_are_ignored(published):
    assert published.lines("late", "contracted_capacity") == ["400"]
    assert published.lines("late", "peak_month") == ["100"]
    assert published.codes("late") == set()


for customer, first, last, contract in (("A", "01", "10", 400), ("A", "11", "20", 450), ("B", "21", "30", 450)):
    cases.electricity(
        "sold", "630 kVA", f"2026-04-{first}", valid_to=f"2026-04-{last}", customer=customer, contracted_kw=contract
    )
cases.load("sold", *APRIL, 100, {"2026-04-15 12:00": 300, "2026-04-25 12:00": 150})


def test_each_customer_pays_its_own_peak(published):
    assert published.lines("sold", "peak_month", "customer, amount_eur") == ["A 300.00", "A 300.00", "B 150.00"]


cases.electricity("hourly", "630 kVA", APRIL[0], contracted_kw=400)
cases.load("hourly", *APRIL, 100, {"2026-04-15 12:00": 300}, minutes=60)


def test_hourly_readings_warn(published):
    assert published.lines("hourly", "peak_month", "quantity, status") == ["300 final"]
    assert published.lines("hourly", "energy") == [str(720 * 100 + 200)]
    assert published.codes("hourly") == {"hourly_readings"}


add_electricity_rates(cases, "Early")
cases.add("parameters", name="normal_hours_from", operator="Early", valid_from="2026-01-01", value=6)
cases.add("parameters", name="kva_of_3x250A", operator="Early", valid_from="2026-01-01", value=160)
large("standard", "3x100A", 10, APRIL, contracted_kw=40)
large("south", "3x100A", 10, APRIL, contracted_kw=40, low_hours="south")
large("early", "3x250A", 10, APRIL, contracted_kw=40, operator="Early")
large("single", "3x100A", 10, APRIL, contracted_kw=40, single_rate=True)


def test_low_hours_follow_the_schedule(published):
    # April 2026 has 22 weekdays. Easter Monday and King's Day are low; Good Friday is not.
    for ean, hours in {"standard": 16, "south": 14, "early": 17}.items():
        assert published.lines(ean, "energy_normal") == [str(20 * hours * 10)]
        assert published.lines(ean, "energy_low") == [str(7200 - 20 * hours * 10)]
    assert published.lines("single", "energy") == ["7200"]
    assert published.lines("single", "energy_low") == []


large("long", "3000 kVA", 1, APRIL, contracted_kw=1000, cable_length_m=125)
large("long but smaller", "2999 kVA", 1, APRIL, contracted_kw=1000, cable_length_m=125)
large("3x250A", "3x250A", 1, APRIL, contracted_kw=40)


def test_connection_fee_by_band_and_length(published):
    assert published.lines("long", "connection_fee", "amount_eur") == ["50.00", "100.00"]  # 100 m x 6/12
    assert published.lines("long but smaller", "connection_fee", "amount_eur") == ["100.00"]
    assert published.lines("3x250A", "connection_fee", "amount_eur") == ["100.00"]  # 172.5 kVA
    assert published.lines("early", "connection_fee", "amount_eur") == ["10.00"]  # 160 in its operator's table
    assert published.lines("smelter", "connection_fee") == []
    assert "no_bespoke_fee" in published.codes("smelter")


TENNET = {"operator": "TenneT", "grid_level": "HS", "contracted_kw": 20000}
SPIKES = {"2026-02-03 03:00": 12000, "2026-02-03 07:45": 10000, "2026-02-07 18:00": 11000}
large("smelter", "30000 kVA", 1000, FEBRUARY, SPIKES, **TENNET)
large("platform", "30000 kVA", 1000, FEBRUARY, SPIKES, offshore=True, **TENNET)


def test_weighted_peak(published):
    # Annex B for February: hour 4 weighs 0.7 (8400), hour 8 weighs 0.9 (9000), a Saturday evening 0.8 (8800).
    columns = "peak_at_local, peak_value, peak_factor, quantity, amount_eur"
    assert published.lines("smelter", "peak_month", columns) == ["2026-02-03 07:45:00 10000 0.9 9000 69930.00"]
    assert published.lines("platform", "peak_month", columns) == ["2026-02-03 03:00:00 12000 0.9 10800 83916.00"]


def test_explain_shows_the_peak_and_its_sources(published):
    shown = run("explain", "smelter", "2026-02", "--warehouse", published.folder).stdout
    for part in (
        "2026-02-03 07:45 (UTC+1), in electricity_readings.csv",
        "10,000 kW x factor 0.9",
        "9,000 kW x 7.77 EUR/kW/month x 28/28 days = EUR 69,930.00",
        "article 3.9, annex 5",
        "ACM tariff decision TenneT 2026",
    ):
        assert part in shown
    assert "Check the id" in run("explain", "x' or '1", "2026-02", "--warehouse", published.folder, expect=[1]).stderr


HS_MS = {"grid_level": "HS/MS", "contracted_kw": 2000}
WEEKS = {"2026-03-09 05:45": 1000, "2026-03-09 06:00": 500}
large("pump", "2500 kVA", 10, ("2026-02-25", "2026-03-17"), WEEKS, max_600_hours=True, **HS_MS)
large("busy", "2500 kVA", 1000, APRIL, max_600_hours=True, **HS_MS)


def test_600_hours(published):
    # 3 x 18/52 = 1.0385 a week. The first and last week are short, and pay in full.
    assert published.lines("pump", "peak_week", "line_ref, last_day, rate, amount_eur") == [
        "2026-W09 2026-03-02 1.0385 10.39",
        "2026-W10 2026-03-09 1.0385 1038.50",
        "2026-W11 2026-03-16 1.0385 519.25",
        "2026-W12 2026-03-23 1.0385 10.39",
    ]
    assert published.lines("pump", "peak_month") == []
    assert published.bill("busy", "2026-04")["contracted_capacity"] == "4000.00"  # 2000 x 48/2 / 12
    assert "720 operating hours" in published.findings("busy", "operating_hours")[0]


large("year", "2900 kVA", 100, spikes={"2026-04-10 09:00": 2400}, **HS_MS)
cases.electricity("carried", "2900 kVA", valid_to=MARCH[1], **HS_MS)
cases.electricity("carried", "2900 kVA", APRIL[0], **HS_MS | {"contracted_kw": 2100})
cases.load("carried", "2025-06-01", "2025-06-01", 2300)
cases.load("carried", *PERIOD, 100)


def test_overrun_raises_the_whole_year(published):
    assert published.lines("year", "contracted_capacity") == ["2400"] * 3
    assert published.lines("carried", "contracted_capacity") == ["2300", "2300", "2100"]


for first, last, kw in ((PERIOD[0], "2026-02-28", 300), (*MARCH, 400), (APRIL[0], None, 300)):
    cases.electricity("hasty", "630 kVA", first, valid_to=last, contracted_kw=kw)
cases.load("hasty", *PERIOD, 100)


def test_only_below_hs_ms_can_a_lowering_come_too_soon(published):
    assert "early_lowering" in published.codes("hasty") - published.codes("carried")


large("excused", "2900 kVA", 100, APRIL, {"2026-04-10 09:00": 2400, "2026-04-10 09:30": 2050}, **HS_MS)
cases.add("electricity_exemptions", ean="excused", start="2026-04-10 08:00", until="2026-04-10 09:30", kind="peak")


def test_an_exempt_peak_does_not_raise(published):
    assert published.lines("excused", "contracted_capacity") == ["2050"]
    assert published.lines("excused", "peak_month") == ["2400"]


MARCH_SPIKE = {"2026-03-20 09:00": 500}
large("month", "630 kVA", 100, spikes=MARCH_SPIKE, contracted_kw=400)
cases.electricity("new owner", "630 kVA", valid_to=MARCH[1], customer="A", contracted_kw=400)
cases.electricity("new owner", "630 kVA", APRIL[0], customer="B", contracted_kw=400)
cases.load("new owner", *PERIOD, 100, MARCH_SPIKE)


def test_overrun_raises_from_its_month(published):
    assert published.lines("month", "contracted_capacity") == ["400", "500", "500"]
    assert published.lines("new owner", "contracted_capacity") == ["400", "500", "400"]


for ean, before, lowered in (("just within", "2025-03-20", "2025-03-21"), ("just after", "2025-03-19", "2025-03-20")):
    cases.electricity(ean, "630 kVA", valid_to=before, contracted_kw=600)
    cases.electricity(ean, "630 kVA", lowered, contracted_kw=400)
    cases.load(ean, *PERIOD, 100, MARCH_SPIKE)


def test_overrun_reaches_back_to_a_lowering(published):
    assert published.lines("just within", "contracted_capacity") == ["500", "500", "500"]
    assert published.lines("just after", "contracted_capacity") == ["400", "500", "500"]


large("on MS", "630 kVA", 50, spikes=MARCH_SPIKE, contracted_kw=100, grid_level="MS")
large("on MS/LS", "630 kVA", 50, spikes=MARCH_SPIKE, contracted_kw=100, grid_level="MS/LS")


def test_overrun_moves_ms_ls_to_ms(published):
    assert published.lines("on MS", "transport_fixed", "category") == ["MS/LS", "MS", "MS"]
    assert published.lines("on MS/LS", "transport_fixed", "category") == ["MS/LS"] * 3


large("congested", "630 kVA", 100, MARCH, MARCH_SPIKE, contracted_kw=400, congestion_area=True)
large(
    "block",
    "630 kVA",
    100,
    MARCH,
    MARCH_SPIKE,
    contracted_kw=400,
    transport_right="time_block",
    block_hours_per_day=7.5,
)
large("shop", "3x100A", 60, MARCH, contracted_kw=40)


def test_some_contracts_do_not_rise(published):
    for ean, contract in {"congested": "400", "block": "400", "shop": "40"}.items():
        assert published.lines(ean, "contracted_capacity") == [contract]
        assert published.codes(ean) == {"contract_exceeded"}


large("non-firm", "630 kVA", 100, MARCH, contracted_kw=400, transport_right="non_firm")
large("duration", "30000 kVA", 100, MARCH, transport_right="time_duration", **TENNET)


def test_transport_rights(published):
    assert published.bill("block", "2026-03")["contracted_capacity"] == "250.00"  # 400 x 24/12 x 7.5/24
    assert set(published.bill("non-firm", "2026-03")) == {"connection_fee", "transport_fixed", "peak_month", "energy"}
    assert set(published.bill("duration", "2026-03")) == {"transport_fixed", "peak_month"}


cases.add("electricity_groups", group_id="park", valid_from=APRIL[0], contracted_kw=360)
large("member LS", "3x200A", 50, APRIL, {"2026-04-02 10:00": 90}, grid_level="MS/LS", group_id="park")
large("member MS", "1000 kVA", 300, APRIL, {"2026-04-03 10:00": 400}, grid_level="MS", group_id="park")
cases.electricity("solar", "5000 kVA", APRIL[0], grid_level="HS/MS", group_id="park", production_only=True)
cases.load("solar", *APRIL, 0, kwh_feed_in=5)


def test_group(published):
    assert published.bill("park", "2026-04") == {
        "contracted_capacity": "720.00",  # MS, as the solar park takes nothing off: 360 x 24/12, and no rise
        "peak_month": "1290.00",  # (50 + 400 - 20) x 3
        "energy": "5040.70",  # (720 h x 350 + 10 + 25) x 0.02, not netted
        "transport_fixed": "260.00",  # (240 + 480 + 2400) / 12
        "transformer_uplift": "90.00",  # 90 x (36 - 24) / 12
    }
    assert published.bill("member LS", "2026-04") == {"connection_fee": "10.00"}


cases.add("electricity_groups", group_id="eager", valid_from=FEBRUARY[0], valid_to=FEBRUARY[1], contracted_kw=700)
large("founder", "630 kVA", 100, FEBRUARY, grid_level="MS", group_id="eager", contracted_kw=350)


def test_a_group_starts_with_the_law(published):
    assert published.lines("founder", "contracted_capacity", "last_day, amount_eur") == ["2026-02-20 500.00"]
    assert published.lines("eager", "contracted_capacity", "first_day, amount_eur") == ["2026-02-21 400.00"]


large("main", "3x400A", 100, APRIL, {"2026-04-02 10:00": 180}, contracted_kw=200)
large("link", "3x400A", 100, APRIL, {"2026-04-03 10:00": 190}, contracted_kw=200, joined_to="main")
large("extra", "3x400A", 10, APRIL, contracted_kw=200, joined_to="main", requested_link=True)
large("other level", "3x100A", 10, APRIL, contracted_kw=40, joined_to="main")


def test_joined_links(published):
    assert published.lines("main", "contracted_capacity", "category, quantity") == ["MS/LS 600"]
    assert published.lines("main", "peak_month") == ["300"]
    assert published.bill("link", "2026-04") == {}
    assert published.codes("link") == {"billed_with_other"}
    assert published.bill("extra", "2026-04") == {"connection_fee": "100.00"}
    assert published.lines("other level", "contracted_capacity") == ["40"]


cases.electricity("lamps", "1x6A", switched=True, lamp_posts=20, contracted_kw=0.05)
cases.electricity("many lamps", "1x6A", switched=True, lamp_posts=400, contracted_kw=0.05)


def test_a_string_of_lamp_posts(published):
    assert published.lines("lamps", "capacity", "category", "2026-04") == ["1x6A"]  # 1 kW is under 6 A
    assert published.lines("many lamps", "capacity", "category", "2026-04") == ["3x35A"]  # 20 kW is 3 x 29 A


add_electricity_rates(cases, "Reactive")
cases.rate("reactive", "from-MS", 0.01, "EUR/kvarh", operator="Reactive")
cases.rate("reactive", "below-MS", 0.02, "EUR/kvarh", operator="Reactive")
DAY = "2026-04-01", "2026-04-01"
for ean, row in {
    "motor": {},
    "asked": {},
    "producer": {"production_only": True},
    "lamp": {"contracted_kw": 200},
}.items():
    cases.electricity(ean, "630 kVA", DAY[0], "Reactive", valid_to=DAY[1], **{"contracted_kw": 400} | row)
    cases.load(ean, *DAY, 100, kvarh_inductive=20, kvarh_capacitive=1)
cases.add("electricity_exemptions", ean="asked", start="2026-04-01 00:00", until="2026-04-01 12:00", kind="reactive")


def test_reactive_energy(published):
    # 2400 kWh leaves 1487.3856 of the 1920 inductive kvarh free; 96 are capacitive.
    assert published.lines("motor", "reactive", "quantity, amount_eur") == ["528.6144 5.29"]
    assert published.lines("lamp", "reactive", "amount_eur") == ["10.57"]
    assert published.lines("asked", "reactive") == ["48"]
    assert published.lines("producer", "reactive") == ["1432.6584"]  # 1920 - 2400 x 0.203059
    assert published.lines("plant", "reactive") == []


def test_each_line_cites_its_own_article(published):
    cited = "select component, cited_article from marts.fct_charges where account_id = 'house' and month = '2026-03-01'"
    assert dict(published.query(cited)) == {
        "connection_fee": "2.7, annex 2",
        "transport_fixed": "3.11, 3.12, 3.16",
        "capacity": "3.11, 3.12, 3.16",
        "metering": "none",
    }


HANDOVERS = {
    "namesake": (("Mol", 31), ("Mol", 32), "400"),
    "nameless": (("", 33), ("", 34), "400"),
    "respelt": (("Vos BV", 35), ("Vos B.V.", 35), "500"),
    "numbered": (("Haas", ""), ("Haas", 36), "500"),
}
for ean, (before, after, _) in HANDOVERS.items():
    for (customer, number), days, kw in ((before, FEBRUARY, 500), (after, MARCH, 300)):
        row = {"customer": customer, "customer_id": number, "contracted_kw": 400}
        cases.electricity(ean, "630 kVA", days[0], valid_to=days[1], **row)
        cases.add("electricity_usage", ean=ean, month=days[0][:7], kwh=1000, peak_kw=kw)


def test_an_overrun_stays_with_its_customer(published):
    for ean, (_, _, kw) in HANDOVERS.items():
        assert published.lines(ean, "contracted_capacity") == ["500", kw], ean
