"""Every word or column that could change the scale of a value is used or refused."""

import re
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from itertools import accumulate

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from files import as_text, as_workbook
from nettarief.core.errors import InputError
from nettarief.inputs.contract.units import Scale, scale_in
from nettarief.inputs.landing.recognise import other_table

EAN, OTHER = "879999900000000010", "879999900000000027"
FILE = f"meetdata {EAN}.csv"
WINTER, SUMMER = datetime(2026, 1, 5), datetime(2026, 7, 6)


def times(count, minutes=15, first=WINTER):
    return [first + timedelta(minutes=minutes * number) for number in range(count)]


def table(header, *columns, minutes=15, first=WINTER, above=()):
    return as_text([*above, header, *zip(times(len(columns[0]), minutes, first), *columns, strict=True)])


def settings(text):
    return {"nettarief.toml": f'[files."*"]\n{text}'}


def column(read, files, name="kwh"):
    return [value for (value,) in read(files, name)[0]]


def parquet(columns):
    sink = pa.BufferOutputStream()
    pq.write_table(pa.table(columns), sink)
    return sink.getvalue().to_pybytes()


@pytest.mark.parametrize(
    ("header", "kwh"),
    [
        ("Afname (kW) trafo 1", "2"),
        ("avg_kW_import", "2"),
        ("HoofdmeterkWh", "8"),
        ("Levering Wh (hoofdmeter)", "0.008"),
        ("Afname K Wh trafo", "8"),
        ("Wh_delivered", "0.008"),
        ("gridImportWh", "0.008"),
        ("sensor.power_consumption_watt", "0.002"),
        ("Afname in megawattuur, gemeten", "8000"),
        ("Afname (MWh/h)", "2000"),
        ("Trafo 630 kVA (kWh)", "8"),
        ("Vleugel W (kWh)", "8"),
    ],
)
def test_a_unit_counts_wherever_it_stands(read, header, kwh):
    assert column(read, {FILE: table(["Van", header], [8, 8])}) == [Decimal(kwh)] * 2


@pytest.mark.parametrize(
    "name",
    ["Office 4", "Hal 3x25A", "Trafo 630 kVA", "Kerkstraat 1/10", "Box 12", "W12", "Euro Hotel", "PV 50%", "Hal 2 x 3"],
)
def test_a_name_has_no_scale(name):
    assert scale_in(name) == Scale()


@pytest.mark.parametrize(
    "header",
    [
        "Vermogen trafo 1",
        "Power (main)",
        "Afname (kVA)",
        "Afname (x1000 kWh)",
        "Afname (0,1 kWh)",
        "Verbruik (kWh/dag)",
        "Verbruik (GJ)",
        "Verbruik (€)",
        "Afname kW of kWh",
        "Gebouw W",
        "Kwartiervermogen",
        "P_import",
        "Stroom (A)",
        "Verbruik (factor 40)",
    ],
)
def test_a_header_that_leaves_the_scale_open_is_refused_until_a_unit_is_set(read, header):
    files = {FILE: table(["Van", header], [8, 8])}
    with pytest.raises(InputError, match=re.escape(header) + ".*unit = "):
        read(files)
    assert column(read, files | settings('unit = "kW"')) == [2, 2]


@pytest.mark.parametrize(
    "files",
    [
        {FILE: table(["Van", "Waarde"], [8], above=[["Alle waarden in kW"]])},
        {FILE: table(["Van", "Waarde"], [8], above=[["Vermogen per kwartier"]])},
        {f"meetdata vermogen {EAN}.csv": table(["Van", "Waarde"], [8])},
        {FILE: table(["Van", "Richting", "Vermogen"], ["Afname"], [8])},
        {FILE: table(["Van", "Soort", "Waarde"], ["Vermogen"], [8])},
    ],
)
def test_power_in_a_title_a_name_or_a_label_needs_a_unit(read, files):
    with pytest.raises(InputError, match='unit = "kW"'):
        read(files)
    assert column(read, files | settings('unit = "kW"')) == [2]


def test_a_contract_in_a_title_is_no_unit(read):
    above = [["Gecontracteerd vermogen", "500 kW"]]
    assert column(read, {FILE: table(["Van", "Verbruik"], [8], above=above)}) == [8]


def test_directions_and_tariffs_among_unknown_words(read):
    both = table(["Van", "grid_kW_import", "grid_kW_export", "Kosten levering"], [8], [4], [1])
    assert read({FILE: both}, "kwh, kwh_feed_in")[0] == [(2, 1)]
    tariffs = table(
        ["Van", "Electricity 1 (Low Tariff)", "Electricity 2 (Normal Tariff)", "Gas"], [1, 0], [0, 3], [5, 5]
    )
    assert column(read, {FILE: tariffs}) == [1, 3]


def test_the_names_of_a_wide_file_say_no_direction(read):
    rows, _ = read({"meetdata.csv": table(["Van", "Export BV", "Hal Laag", "Gas Station"], [1], [2], [3])}, "ean, kwh")
    assert rows == [("Export BV", 1), ("Gas Station", 3), ("Hal Laag", 2)]


def test_a_status_or_a_registers_other_columns_are_no_scale(read):
    assert column(read, {FILE: table(["Van", "Verbruik", "Status"], [8], ["W"])}) == [8]
    header = ["ean", "operator", "valid_from", "capacity", "GTV", "Aanhef", "Meterfactor", "Eenheid"]
    row = [EAN, "Stedin", "2026-01-01", "630 kVA", 2, "Mw", 40]
    assert column(read, {"aansluitingen.csv": as_text([header, [*row, "kWh"]])}, "contracted_kw") == [2]
    with pytest.raises(InputError, match="'MW' is a unit"):
        read({"aansluitingen.csv": as_text([header, [*row, "MW"]])})


def test_a_name_beside_an_ean_is_another_connection(read):
    rows, _ = read({"meetdata.csv": table(["Van", f"{EAN} (kWh)", "Vermogen hal (kW)"], [8], [8])}, "ean, kwh")
    assert rows == [(EAN, 8), ("Vermogen hal", 2)]


def test_a_factor_is_refused_unless_it_is_one(read):
    assert column(read, {FILE: table(["Van", "Verbruik", "Meterfactor", "Power factor"], [8], [1], [0.9])}) == [8]
    files = {FILE: table(["Van", "Verbruik", "Meterfactor"], [8] * 100, [1] * 99 + [40])}
    with pytest.raises(InputError, match="row 101, column 'Meterfactor': '40' is a factor"):
        read(files)
    assert column(read, files | settings('columns = { "Meterfactor" = "ignore" }')) == [8] * 100
    with pytest.raises(InputError, match="'Meterfactor 40'"):
        read({FILE: table(["Van", "Verbruik"], [8], above=[["Meterfactor", 40]])})


def test_a_column_of_units_under_any_header_and_in_parquet(read):
    columns = {"ean": [EAN], "start": [WINTER.replace(tzinfo=UTC)], "value": [8], "dimension": ["Wh"]}
    assert column(read, {"meetdata.parquet": parquet(columns)}) == [Decimal("0.008")]
    rows, faults = read({FILE: table(["Van", "Waarde", "Dimensie"], [8], ["kVA"])})
    assert rows == [] and "is not a known direction, tariff, commodity or unit" in faults[0][1]


@pytest.mark.parametrize(
    ("header", "above", "hour"),
    [
        ("Tijd (UTC+1)", [], 11),
        ("Starttijd GMT+01:00 meter", [], 11),
        ("utc_timestamp", [], 12),
        ("Tijd (wintertijd)", [], 11),
        ("Time (CET/CEST)", [], 10),
        ("Tijd", [["Tijdzone: UTC"]], 12),
    ],
)
def test_a_zone_counts_wherever_it_stands(read, header, above, hour):
    files = {FILE: table([header, "kWh"], [1], first=SUMMER.replace(hour=12), above=above)}
    assert column(read, files, "start") == [SUMMER.replace(hour=hour, tzinfo=UTC).timestamp()]


def test_cet_in_summer_and_a_column_of_zones_ask_for_the_setting(read):
    assert column(read, {FILE: table(["Tijd (CET)", "kWh"], [1])}) == [1]
    for text in (
        table(["Tijd (CET)", "kWh"], [1], first=SUMMER),
        table(["Tijd", "kWh", "Tijdzone"], [1], ["UTC+1"], first=SUMMER),
    ):
        with pytest.raises(InputError, match=re.escape('time_zone = "UTC+1"')):
            read({FILE: text})
        start = datetime(2026, 7, 5, 23, tzinfo=UTC).timestamp()
        assert column(read, {FILE: text} | settings('time_zone = "UTC+1"'), "start") == [start]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        (["period_to"], lambda start, end: [end]),
        (["period_from"], lambda start, end: [f"{start:%d %b %Y %H:%M}"]),
        (["periodFrom", "periodTo"], lambda start, end: [start, end]),
        (["Meetmoment einde (lokale tijd)"], lambda start, end: [end]),
        (["Datum van", "Tijd van", "Datum tot", "Tijd tot"], lambda *both: " ".join(map(str, both)).split()),
        (["Datum meting", "Eindtijd meting"], lambda start, end: str(end).split()),
    ],
)
def test_a_start_or_end_among_other_words(read, header, cells):
    moments = times(4, first=WINTER.replace(hour=9))
    rows = [[*cells(*moments[at : at + 2]), 1] for at in range(3)]
    first = WINTER.replace(hour=8, tzinfo=UTC).timestamp()
    assert column(read, {FILE: as_text([[*header, "kWh"], *rows])}, "start") == [first, first + 900, first + 1800]


@pytest.mark.parametrize(
    "rows",
    [
        [["Datum", "kWh"], ["2026-01-05", 900]],
        [["Van", "period_to", "kWh"], ["2026-01-05 00:00", "2026-01-06 00:00", 900]],
        [["Van", "kWh"], *([at, 900] for at in times(3, 7 * 1440, WINTER.replace(hour=8)))],
    ],
)
def test_a_day_or_week_of_readings_is_no_hour(read, rows):
    landed, faults = read({FILE: as_text(rows)})
    assert landed == [] and "covers a day" in faults[0][1]


CLIMBING = list(accumulate([1 + number * 7 % 5 for number in range(48)], initial=800))


def test_a_register_that_stands_still_is_no_use(read):
    rows, (doubt,) = read({FILE: table(["time", "Import kWh", "Export kWh"], [41.25] * 49, CLIMBING)}, "kwh")
    assert rows == [(0,)] * 48 and "never changes" in doubt
    wide = {"meetdata.csv": table(["time", EAN, OTHER], [41.25] * 49, CLIMBING)}
    assert [kwh for ean, kwh in read(wide, "ean, kwh")[0] if ean == EAN] == [0] * 48


def test_rare_intervals_beside_a_register_stay_intervals(read):
    use = [0] * 20 + [6] + [0] * 28
    assert 6 in column(read, {FILE: table(["time", "Import kWh", "Export kWh"], use, CLIMBING)})
    assert all(source.fault_count == 0 for source in read.last.sources)


def test_gas_in_kwh_is_no_electricity(read):
    rows = [[at, EAN, *cells] for at in times(3, 60) for cells in ([20, "m³"], [195, "kWh"])]
    by_rows = as_text([["Van", "EAN", "Volume", "Eenheid"], *rows])
    by_columns = table(["Van", "EAN", "Volume (m3)", "Energie (kWh)"], [EAN] * 3, [20] * 3, [195] * 3, minutes=60)
    for text in (by_rows, by_columns):
        assert column(read, {"meetdata.csv": text}, "m3") == [20] * 3
    only_kwh = as_text([["Van", "EAN", "Volume", "Eenheid"], *rows[1::2]])
    for files in ({"gas_readings.csv": only_kwh}, {f"meetdata gas {EAN}.csv": table(["Van", "Verbruik (kWh)"], [1])}):
        with pytest.raises(InputError, match=r'billed in m³.*table = "electricity_readings"'):
            read(files)
        assert column(read, files | settings('table = "electricity_readings"'))


def monthly(header, *cells, name="maandverbruik.csv"):
    return {name: as_text([["EAN", "Maand", *header], [EAN, "2026-01", *cells]], ";")}


@pytest.mark.parametrize(
    ("header", "names", "values"),
    [
        (["Piek", "Dal"], "kwh_normal, kwh_low", (3, 2)),
        (["Peak", "Off-peak"], "kwh_normal, kwh_low", (3, 2)),
        (["Piek (MWh)", "Afname dal (MWh)"], "kwh_normal, kwh_low", (3000, 2000)),
        (["Piek", "Verbruik"], "peak_kw, kwh", (3, 2)),
        (["Piek (kW)", "Dal"], "peak_kw, kwh_low", (3, 2)),
        (["peak_mw", "Verbruik in MWh"], "peak_kw, kwh", (3000, 2000)),
    ],
)
def test_monthly_headers(read, header, names, values):
    assert read(monthly(header, 3, 2), names) == ([values], [])


def test_piek_beside_normaal_and_dal_is_power(read):
    assert column(read, monthly(["Normaal", "Dal", "Piek"], 3, 2, 1), "peak_kw") == [1]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (monthly(["Verbruik", "Eenheid"], 3, "MWh"), "row 2, column 'Eenheid': 'MWh' is a unit"),
        (monthly(["Verbruik", "Eenheid"], 3, "1000 kWh"), "is a unit"),
        ({"maandverbruik.csv": f"Alles in MWh\nEAN;Maand;Verbruik\n{EAN};2026-01;3"}, "suggests MWh"),
        ({"maandverbruik.csv": f"EAN;Maand;Verbruik\n;;MWh\n{EAN};2026-01;3"}, "suggests MWh"),
        (monthly(["Verbruik", "Factor"], 3, 40), "is a factor"),
        (monthly(["Verbruik (kW)"], 3), "says kW, but kwh is in kWh"),
        (monthly(["Piek", "Eenheid"], 3, "MW", name="gas_peaks.csv"), "'MW' is a unit"),
        (monthly(["Piek (MW)"], 3, name="gas_peaks.csv"), "says MW"),
        (monthly(["Piek (m3/dag)"], 3, name="gas_peaks.csv"), "says m3/dag"),
    ],
)
def test_a_monthly_scale_that_cannot_be_applied_is_refused(read, files, message):
    with pytest.raises(InputError, match=message):
        read(files)


def test_the_remedy_for_an_unknown_monthly_column_converts_it(read):
    files, remedy = monthly(["Gefactureerd MWh"], "1,5"), 'columns = { "Gefactureerd MWh" = "kwh" }'
    with pytest.raises(InputError, match=re.escape(remedy)):
        read(files)
    assert column(read, files | settings(remedy)) == [1500]


GAS_DAY = datetime(2026, 3, 27, 6)


def flows(starts, extra=None, kwh="kwh", form="csv"):
    columns = {"shipper": "A", "point_id": "P", "direction": "entry", kwh: 12}
    columns = {name: [cell] * len(starts) for name, cell in columns.items()} | (extra or {}) | {"start": starts}
    rows = [list(columns), *map(list, zip(*columns.values(), strict=True))]
    write = {
        "csv": lambda: as_text(rows),
        "xlsx": lambda: as_workbook("Blad1", rows),
        "parquet": lambda: parquet(columns),
    }
    return {f"transmission_flows.{form}": write[form]()}


@pytest.mark.parametrize("form", ["csv", "xlsx", "parquet"])
@pytest.mark.parametrize(
    ("starts", "extra"),
    [
        (times(4, 1440, GAS_DAY), None),
        (times(1, 1440, GAS_DAY), None),
        ([at.date() for at in times(2, 1440)], None),
        (times(8, 1440, WINTER.replace(hour=12)), None),
        (times(2, 1440) + times(30, 60, WINTER + timedelta(days=2)), None),
        (times(8, 240), None),
        (times(8, 15), None),
        ([WINTER.replace(hour=9)], {"period_to": [WINTER.replace(day=6, hour=9)]}),
        ([WINTER.replace(hour=9)], {"end": [WINTER.replace(hour=9, minute=15)]}),
        ([WINTER.replace(hour=9)], {"resolution": ["P1D"]}),
    ],
)
def test_flows_that_are_no_hours_are_refused(read, starts, extra, form):
    with pytest.raises(InputError, match=r"row \d+, column .* hour"):
        read(flows(starts, extra, form=form))


def test_flows_of_chosen_hours_are_read(read):
    autumn = [*times(3, 60, datetime(2026, 10, 25)), *times(3, 60, datetime(2026, 10, 25, 2))]
    for starts in (times(3, 1440, WINTER.replace(hour=18)), [GAS_DAY, GAS_DAY + timedelta(hours=80)], autumn):
        assert column(read, flows(starts)) == [12] * len(starts)
    assert len(set(column(read, flows(autumn[:-1], {"end": autumn[1:]}), "start"))) == 5
    days = times(4, 1440, GAS_DAY)
    assert column(read, flows(days, {"end": [at + timedelta(hours=1) for at in days]})) == [12] * 4
    assert column(read, flows(days) | settings("hourly = true")) == [12] * 4


def test_the_unit_of_flows(read):
    hours = times(2, 60)
    assert column(read, flows(hours, {"unit": ["kWh/h"] * 2})) == [12] * 2
    assert column(read, flows(hours, kwh="Energie (MWh)")) == [12_000] * 2
    for files in (flows(hours, {"unit": ["kWh/d"] * 2}), flows(hours, kwh="Energie (kWh/d)")):
        with pytest.raises(InputError, match=r"(?i)kWh/d"):
            read(files)


def test_profile_fractions_are_hours_too(read):
    with pytest.raises(InputError, match="less than an hour"):
        read({"profielfracties.csv": table(["start", "profile", "fraction"], ["G1A"] * 8, [0.1] * 8)})


def test_a_header_of_partly_known_words_is_found_below_a_title(read):
    assert column(read, {FILE: table(["period_from", "Afname (kW) trafo 1"], [8], above=[["Site", "Noord"]])}) == [2]


def test_a_refusal_quotes_the_header(read):
    rows = [["Overzicht"], ["NETGEBIED", "SOORT", "AANTAL"], [EAN, "ELK", 2], [OTHER, "GAS", 1]]
    with pytest.raises(InputError, match=r"row 2 lacks .* It has: NETGEBIED, SOORT, AANTAL"):
        read({"meetdata.csv": as_text(rows)})


def test_another_table_is_known_by_its_header():
    assert other_table([["Adres", "EAN-code", "Netbeheerder", "Aansluitwaarde"]]).name == "electricity_connections"
    for header in ("EAN Netbeheerder Klant Tijdstip kWh", "EAN Van Tot Verbruik", "EAN Maand Datum Verbruik"):
        assert other_table([header.split()]) is None


def test_a_header_line_may_be_longer_than_the_csv_modules_limit(read):
    names = [f"{number:03}" + "a" * 150 for number in range(900)]
    read({"meetdata.csv": table(["start", *names], *[[1]] * 900)}, "kwh")
    assert read.last.sources[0].row_count == 900
