"""The kinds of meter export that can be misread, and the remedies that their messages name."""

import re
import tomllib
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import accumulate

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from files import as_text, as_workbook
from nettarief.core.errors import InputError
from nettarief.inputs.contract.tables import READING_TABLES
from nettarief.inputs.contract.words import meaning_of
from support import DUTCH, intervals, run

EAN, OTHER = "879999900000000010", "879999900000000027"
FILE = f"meetdata {EAN}.csv"
USE = [1 + number * 7 % 5 for number in range(96)]


def times(count, minutes=15):
    return [datetime(2026, 1, 5) + timedelta(minutes=minutes * number) for number in range(count)]


def table(header, *columns, minutes=15, delimiter=","):
    return as_text([header, *zip(times(len(columns[0]), minutes), *columns, strict=True)], delimiter)


def register(start):
    return list(accumulate(USE, initial=start))


def settings(text):
    return {"nettarief.toml": f'[files."meetdata*"]\n{text}'}


def test_every_header_of_a_quantity_is_made_of_known_words():
    for readings in READING_TABLES:
        for column in (column for column in readings.columns if column.kind.wording.startswith("number")):
            assert {meaning_of(text).quantity(readings.measure) for text in column.headers} == {column.name}


@pytest.mark.parametrize("start", [3, 52_000])
@pytest.mark.parametrize("wrong", [[0], [0, 0, 0], [900_000]])
def test_a_register_that_dips_or_spikes_gives_a_gap_and_no_peak(read, start, wrong):
    stands = register(start)
    stands[40 : 40 + len(wrong)] = wrong
    rows, faults = read({FILE: table(["time", "Import kWh"], stands)}, "kwh")
    assert max(rows) == (5,)
    assert sum(kwh for (kwh,) in rows) == sum(USE[:39] + USE[40 + len(wrong) :])
    assert [row for row, _ in faults] == [42, 42 + len(wrong)]


def test_a_dip_at_the_seam_of_two_files(read):
    stands = list(zip(times(97), register(40), strict=True))
    stands[48] = (stands[48][0], 0)
    halves = {f"meetdata {EAN} {at}.csv": as_text([["time", "Stand"], *stands[at : at + 48]]) for at in (0, 48)}
    assert max(read(halves, "kwh")[0]) == (5,)


def test_a_neighbour_that_comes_or_goes_changes_the_seam(read):
    stands = list(zip(times(97), register(40), strict=True))
    early, late = ({f"meetdata {EAN} {at}.csv": as_text([["time", "Stand"], *stands[at : at + 49]])} for at in (0, 49))
    assert [len(read(files)[0]) for files in (late, early | late, late)] == [47, 96, 47]


def test_a_new_meter_in_a_column_of_meters_starts_afresh(read):
    stands = register(10)[:50] + [stand + 300 for stand in register(10)[50:]]
    rows, _ = read({FILE: table(["time", "Meternummer", "Stand"], ["A"] * 50 + ["B"] * 47, stands)}, "kwh")
    assert sorted(kwh for (kwh,) in rows) == sorted(USE[:49] + USE[50:])


def test_a_young_register_that_seldom_moves(read):
    use = [int(number % 37 == 0) for number in range(1, 1200)]
    assert sum(kwh for (kwh,) in read({FILE: table(["start", "kwh"], [0, *accumulate(use)])}, "kwh")[0]) == sum(use)


def test_a_repeating_pattern_is_no_register(read):
    sawtooth = [number % 48 for number in range(480)]
    assert sum(kwh for (kwh,) in read({FILE: table(["start", "kwh"], sawtooth)}, "kwh")[0]) == sum(sawtooth)


def two_registers(labels):
    pairs = zip(times(97), register(700), register(20), strict=True)
    rows = [[at, label, stand] for at, *stands in pairs for label, stand in zip(labels, stands, strict=True)]
    return {FILE: as_text([["time", "Code", "Waarde"], *rows])}


def test_two_registers_in_one_column(read):
    doubled = sorted((2 * kwh,) for kwh in USE)
    assert read(two_registers(["1.8.1", "1.8.2"]), "kwh") == (doubled, [])
    with pytest.raises(InputError, match="cumulative = true to add them up"):
        read(two_registers("XY"))
    assert read(two_registers("XY") | settings("cumulative = true"), "kwh")[0] == doubled
    labelled = settings('columns = { Code = "label" }\nlabels = { X = "offtake", Y = "feed-in" }')
    assert read(two_registers("XY") | labelled, "kwh, kwh_feed_in") == (sorted((kwh, kwh) for kwh in USE), [])


def test_gas_is_summed_to_hours_from_a_register_or_from_intervals(read):
    hours = sorted((sum(USE[at : at + 4]),) for at in range(0, 96, 4))
    for values in (register(5), USE):
        assert read({FILE: table(["start", "Gas (m³)"], values)}, "m3") == (hours, [])


@pytest.mark.parametrize("minutes", [120, 1440])
def test_long_intervals_are_set_aside_with_what_they_can_bill(read, minutes):
    rows, faults = read({FILE: table(["start", "kwh"], USE[:24], minutes=minutes)})
    assert (rows, len(faults)) == ([], 24)
    assert "the fixed charges and the contract are billed without them" in faults[0][1]


def test_days_before_quarter_hours_in_one_file(read):
    days = [[datetime(2026, 1, day), 300] for day in (2, 3, 4)]
    rows, faults = read({FILE: as_text([["start", "kwh"], *days, *zip(times(96), USE, strict=True)])}, "kwh")
    assert (len(rows), [row for row, _ in faults]) == (96, [2, 3, 4])


def test_a_quarter_hour_that_is_not_filled_or_conflicts_is_set_aside(read):
    rows = list(zip(times(12, 5), USE[:12], strict=True))
    rows = [*rows[:4], *rows[5:], rows[0], (rows[7][0], 99)]
    landed, faults = read({FILE: as_text([["start", "kwh"], *rows])}, "kwh")
    assert landed == sorted([(sum(USE[:3]),), (sum(USE[9:12]),)])
    tally = read.last.sources[0].tally
    assert (tally.landed, tally.duplicate, tally.set_aside, len(faults)) == (6, 1, {"with a fault": 6}, 6)


@pytest.mark.parametrize("kind", ["five minutes", "half-hours", "register"])
def test_parquet_with_the_contracts_columns_is_judged_too(read, tmp_path, kind):
    minutes = {"five minutes": 5, "half-hours": 30}.get(kind, 15)
    starts = [at.replace(tzinfo=DUTCH) for at in times(96, minutes)]
    values = register(9)[:96] if kind == "register" else USE
    pq.write_table(pa.table({"ean": [EAN] * 96, "start": starts, "kwh": values}), tmp_path / "file")
    rows, _ = read({"meetdata.parquet": (tmp_path / "file").read_bytes()}, "kwh")
    assert (len(rows), sum(kwh for (kwh,) in rows)) == {
        "five minutes": (32, sum(USE)),
        "half-hours": (48, sum(USE)),
        "register": (95, sum(USE[:95])),
    }[kind]


def test_rows_of_both_commodities_go_to_their_tables_and_all_are_counted(read):
    kinds = [(EAN, "Stroom", "Wh"), (OTHER, "Gas", "m3"), (EAN, "Water", "l")]
    rows = [[at, ean, product, 2000, unit] for at in times(3, 60) for ean, product, unit in kinds]
    text = as_text([["Van", "EAN", "Product", "Verbruik", "Eenheid"], *rows, [], [times(4, 60)[-1], EAN, "Stroom"]])
    assert read({"meetdata.csv": text}, "ean, columns('kwh|m3')")[0] == [(EAN, 2)] * 3 + [(OTHER, 2000)] * 3
    tally = read.last.sources[0].tally
    assert (tally.landed, tally.set_aside) == (
        3,
        {"of the other commodity": 3, "with a fault": 3, "without a value": 2},
    )


def test_a_row_with_feed_in_alone_is_landed(read):
    rows, _ = read({FILE: table(["start", "kwh", "kwh_feed_in"], [1, "", ""], ["", 2, ""])}, "kwh, kwh_feed_in")
    assert rows == [(1, None), (None, 2)]


def test_every_quantity_of_the_contract_is_summed_to_quarter_hours(read):
    names = ["kwh", "kwh_feed_in", "kvarh_inductive", "kvarh_capacitive"]
    export = table(["start", *names], *([number] * 96 for number in (4, 3, 2, 1)), minutes=5)
    assert read({FILE: export}, ", ".join(names))[0] == [(12, 9, 6, 3)] * 32


def test_a_name_can_say_that_a_file_holds_feed_in(read):
    files = {f"meetdata teruglevering {EAN}.csv": table(["start", "Waarde"], USE[:2])}
    assert read(files, "kwh, kwh_feed_in")[0] == [(None, 1), (None, 3)]


def test_the_register_decides_how_a_header_with_a_unit_is_spelled(read):
    wide = {"meetdata.csv": table(["start", "Hal (kW)", "Loods (kW)", "Kas_kW", "Status"], [8], [8], [8], ["ok"])}
    rows = [[ean, "Stedin", "2026-01-01", "3x25A"] for ean in ("Hal", "Loods (kW)", "Kas")]
    read(wide | {"aansluitingen.csv": as_text([["ean", "operator", "valid_from", "capacity"], *rows])})
    (source,) = (source for source in read.last.sources if source.name == "meetdata.csv")
    assert pq.read_table(read.last.folder / source.rows_folder).select(["ean", "kwh"]).to_pylist() == [
        {"ean": ean, "kwh": 2} for ean in ("Hal", "Kas", "Loods (kW)")
    ]


SIDE_BY_SIDE = [
    ["", f"{EAN} 111", "", f"{EAN} 222", ""],
    ["Van", *["Afname", "Teruglevering"] * 2],
    [times(1)[0], 1, 2, 3, 4],
]
REMEDIES = {
    'meter = "111"': ({"meetdata.csv": as_text(SIDE_BY_SIDE)}, [(1,)]),
    'meter = "A"': (
        {FILE: as_text([["Van", "Meter", "kWh"], *([at, name, kwh] for at in times(2) for name, kwh in ("A1", "B2"))])},
        [(1,)] * 2,
    ),
    'unit = "kW"': ({FILE: table(["Van", "Vermogen"], [4])}, [(1,)]),
    'ean = "the EAN"': ({"meetdata.csv": table(["Van", "Energie_kWh"], [1])}, [(1,)]),
    'columns = { "its header" = "kwh" }': ({"meetdata.csv": table(["Van", "EAN", "its header"], [EAN], [1])}, [(1,)]),
}


@pytest.mark.parametrize("remedy", REMEDIES)
def test_the_remedy_in_a_refusal_works(read, remedy):
    files, expected = REMEDIES[remedy]
    with pytest.raises(InputError, match=re.escape(remedy)):
        read(files)
    assert read(files | settings(remedy), "kwh") == (expected, [])


def test_the_remedy_for_a_negative_value_works(read):
    files = {FILE: table(["start", "kwh"], [3, -2])}
    assert "set net = true" in read(files)[1][0][1]
    assert read(files | settings("net = true"), "kwh, kwh_feed_in") == ([(0, 2), (3, 0)], [])


def test_a_choice_of_sheet(read):
    sheets = {name: [["Van", "kWh"], ["2026-01-05 00:00", kwh]] for name, kwh in (("Ruw", 1), ("Gevalideerd", 2))}
    files = {f"meetdata {EAN}.xlsx": as_workbook("Totaal", [["Jaar", "kWh"], [2026, 3]], **sheets)}
    rows, (note,) = read(files, "kwh")
    assert rows == [(1,), (2,)] and "[Totaal] was not read" in note
    assert read(files | settings('sheet = "gevalideerd"'), "kwh") == ([(2,)], [])
    with pytest.raises(InputError, match="It has 'Totaal', 'Ruw', 'Gevalideerd'"):
        read(files | settings('sheet = "Blad1"'))


def test_three_decimals_always_are_decimals_but_not_beside_whole_numbers(read):
    values = [f"4,{number:03}" for number in range(20)][::-1]
    assert max(read({FILE: table(["Van", "Verbruik"], values, delimiter="\t")}, "kwh")[0]) == (Decimal("4.019"),)
    with pytest.raises(InputError, match="ambiguous"):
        read({FILE: table(["Van", "Verbruik"], [*values, "870"], delimiter="\t")})


def test_inspect_shows_the_months_and_gaps_and_its_settings_read_the_same(read, tmp_path):
    ends = [(at + timedelta(hours=1)).isoformat() for at in intervals("2026-01-31", "2026-02-01", 60)]
    text = as_text([["Tijdstip", "Verbruik"], *([at, 1 + number % 3] for number, at in enumerate(ends) if number != 3)])
    (tmp_path / "portal.csv").write_text(text)
    done = run("inspect", tmp_path / "portal.csv", env={"PYTHONPROFILEIMPORTTIME": "1"})
    shown = " ".join(done.stdout.split())
    assert "'Tijdstip' is the end, as it runs from 01:00 to 00:00" in shown
    assert "2026-01 47.000 3.000 2026-01-31 02:00 23 connection 2026-02 48.000" in shown
    assert "no readings from 2026-01-31 03:00 to 2026-01-31 04:00" in shown
    assert " dbt" not in done.stderr
    pasted = done.stdout[done.stdout.index("[files") :]
    assert tomllib.loads(pasted)["files"]["portal.csv"]["columns"] == {"Tijdstip": "end"}
    assert sum(kwh for (kwh,) in read({"portal.csv": text, "nettarief.toml": pasted}, "kwh")[0]) == 95


def test_bill_takes_one_meter_of_a_wide_export_at_another_years_rates(tmp_path):
    starts = intervals("2021-04-01", "2021-05-31")
    peaks = {"2021-04-14 10:15": 100, "2021-05-03 09:00": ""}
    rows = [[f"{at:%Y-%m-%d %H:%M}", 1, peaks.get(f"{at:%Y-%m-%d %H:%M}", 50)] for at in starts]
    (export := tmp_path / "export.csv").write_text(as_text([["Tijdstip vanaf", "Hal", "<b>Kas"], *rows], ";"))
    contract = ["--operator", "stedin", "--capacity", "630 kVA", "--contracted-kw", "600", "--rates", "2026"]
    assert '--meter "<b>Kas"' in run("bill", export, *contract, expect=(1,)).stderr
    done = run("bill", export, *contract, "--meter", "<b>Kas", "--report", tmp_path / "out.html", expect=(3,))
    shown, page = " ".join(done.stdout.split()), (tmp_path / "out.html").read_text()
    # 400 kW and 200 kW x 3.0966. A contract of 400 kW saves 200 kW x 24.2737 / 12 in each month.
    assert "2021-04 peak_month MS 400 3.0966 EUR/kW/month 1,238.64 final" in shown
    assert "2021-05 peak_month MS 200 3.0966 EUR/kW/month 619.32 provisional" in shown
    assert "600 MS 400 400 MS 2021-06-01 809.14" in shown
    for text in ("priced at the rates of 2026", "no readings from 2021-05-03 09:00 to 2021-05-03 09:15"):
        assert text in shown and text in page
    assert "Wed 2021-04-14 10:15" in page and page.count('class="chart"') == 3
    assert "<b>Kas" not in page
