"""Files as people save them give the rows of a clean file, or a refusal that names the remedy."""

import gzip
import io
import resource
import zipfile
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from itertools import accumulate

import pytest
import xlsxwriter
import xlwt

from files import as_text, as_workbook
from nettarief.core.errors import InputError
from nettarief.inputs.formats import text_files
from nettarief.inputs.landing.extent import extent
from nettarief.inputs.landing.folder import land_folder
from nettarief.jobs.asking import job
from nettarief.warehouse.folder import Warehouse
from support import intervals, run

EAN = "879999900000000010"


CLEAN = [
    ["ean", "operator", "valid_from", "valid_to", "capacity", "contracted_kw", "customer", "switched"],
    [EAN, "Stedin", "2026-03-01", "", "1250 kVA", "1100.5", "Café €", "false"],
    ["B", "Stedin", "2026-01-13", "2026-04-02", "3x25A", "", "=1+1", "true"],
]
DUTCH = [
    [
        "EAN-code",
        " NETBEHEERDER",
        "Ingangsdatum",
        "Einddatum",
        "Aansluitwaarde",
        "contracted_kw",
        "Klant",
        "Geschakeld",
    ],
    [EAN, "Stedin ", "1 maart 2026", "31-12-9999", "1,25 MVA", "1.100,50 kW", "Café €", "ONWAAR"],
    [],
    ["B", "Stedin", "13/01/2026", "2.4.2026", "3 x 25 A", "", "=1+1", "ja", "", ""],
]
TYPED = [CLEAN[0], [EAN, "Stedin", date(2026, 3, 1), None, "1250 kVA", 1100.5, "Café €", False]]
TYPED += [["B", "Stedin", 46035, date(2026, 4, 2), "3*25", None, " =1+1", True]]
AMERICAN = [
    CLEAN[0],
    [EAN, "Stedin", "3/1/2026", *CLEAN[1][3:]],
    ["B", "Stedin", "1/13/2026", "4/2/2026", *CLEAN[2][4:]],
]
REGISTERS = {
    "mark": {"electricity_connections.csv": as_text(CLEAN, end="\r\n").encode("utf-8-sig")},
    "utf-16": {"aansluitingen.txt": as_text(DUTCH, "\t", "\r\n").encode("utf-16")},
    "windows": {"Aansluitingen 2026.CSV": ("sep=;\r\n" + as_text(DUTCH, ";", "\r\n")).encode("cp1252")},
    "old line ends": {
        "aansluitingen.csv": as_text([["Register"], [], *DUTCH], ";", "\r"),
        "~$aansluitingen.xlsx": "lock",
    },
    "packed": {"electricity_connections.csv.gz": gzip.compress(as_text(CLEAN).encode())},
    "workbook": {"map1.xlsx": as_workbook("Aansluitingen", TYPED)},
    "month first": {"electricity_connections.csv": as_text(AMERICAN)},
    "settings": {
        "dump.csv": as_text([["id", *CLEAN[0][1:], "x"], *CLEAN[1:]]).encode("cp858"),
        "nettarief.toml": (
            '[files."d*.csv"]\ntable = "electricity_connections"\nencoding = "cp858"\ncolumns = '
            '{id = "ean", x = "ignore"}'
        ),
    },
}


@pytest.mark.parametrize("name", REGISTERS)
def test_a_register(read, name):
    expected = [
        (EAN, "Stedin", date(2026, 3, 1), None, "1250 kVA", Decimal("1100.5"), "Café €", False, False),
        ("B", "Stedin", date(2026, 1, 13), date(2026, 4, 2), "3x25A", None, "=1+1", True, False),
    ]
    assert read(REGISTERS[name]) == (expected, [])


def layouts(starts, minutes):
    """The same readings in each layout."""
    energy = [Decimal(number * 37 % 101) / 4 for number in range(len(starts))]
    ends = [(start.astimezone(UTC) + timedelta(minutes=minutes)).astimezone(start.tzinfo) for start in starts]
    per_hour, totals = 60 // minutes, [0, *accumulate(energy)]

    def rows(header, line, delimiter=";"):
        return as_text([*header, *map(line, starts, ends, energy)], delimiter)

    def comma(number):
        return str(number).replace(".", ",")

    def clock(moment):
        return f"{moment:%d-%m-%Y %H:%M}"

    def day_of_end(start, end, midnight):
        return [f"{start:%d-%m-%Y}", midnight if end.date() > start.date() else f"{end:%H:%M}"]

    registers = zip([starts[0], *ends], totals, strict=True)
    files = {
        "portal": {
            "meetdata.csv": rows(
                [["EAN", EAN], [], ["Datum-tijd tot", "Elektriciteit Consumptie (kWh)"]],
                lambda s, e, v: [clock(e), comma(v)],
            )
        },
        "utc": {
            f"meetdata {EAN}.csv": rows(
                [["Tijdstip (UTC)", "Verbruik"]], lambda s, e, v: [clock(s.astimezone(UTC)), comma(v)]
            )
        },
        "wide": {"meetdata.csv": rows([["Tijdstip vanaf", EAN]], lambda s, e, v: [clock(s), comma(v)])},
        "power": {
            "meetdata.csv": rows(
                [["EAN", "Van", "Vermogen (kW)"]], lambda s, e, v: [EAN, clock(s), comma(v * per_hour)]
            )
        },
        "wh": {"meetdata.csv": rows([["EAN", "Van", "Afname [Wh]"]], lambda s, e, v: [EAN, clock(s), int(v * 1000)])},
        "apart": {
            "meetdata.csv": rows([["EAN", "Datum", "Tijd", "kWh"]], lambda s, e, v: [EAN, *clock(s).split(), comma(v)])
        },
        "registers": {
            f"readings-{EAN}.csv": as_text(
                [
                    ["time", "Import T1 kWh", "Import T2 kWh"],
                    *(
                        [f"{at:%Y-%m-%d %H:%M}", 6_000_000 + Decimal(total) / 5, f"{900 + Decimal(total) * 4 / 5:.3f}"]
                        for at, total in registers
                    ),
                ]
            )
        },
        "stated": {
            "export.csv": rows([["Moment", "P"]], lambda s, e, v: [clock(e.astimezone(UTC)), comma(v * per_hour)]),
            "nettarief.toml": (
                f'[files."export.csv"]\ntable = "electricity_readings"\nean = "{EAN}"\nunit = '
                f'"kW"\ntime_zone = "UTC"\ncolumns = {{Moment = "end"}}'
            ),
        },
    }
    for midnight in ("24:00", "00:00"):
        files[midnight] = {
            "meetdata.csv": rows(
                [["EAN", "Datum", "Tot", "kWh"]], lambda s, e, v, m=midnight: [EAN, *day_of_end(s, e, m), comma(v)]
            )
        }
    return files, [(EAN, int(start.timestamp()), value) for start, value in zip(starts, energy, strict=True)]


@pytest.mark.parametrize("minutes", [15, 60])
@pytest.mark.parametrize("days", [("2026-03-28", "2026-03-30"), ("2026-10-24", "2026-10-26")])
def test_readings_across_a_clock_change(read, days, minutes):
    files, expected = layouts(intervals(*days, minutes), minutes)
    for name, layout in files.items():
        assert read(layout, "ean, start, kwh") == (expected, []), name


@pytest.fixture
def small_blocks(monkeypatch):
    """Every file goes to the fast reader, a few dozen rows at a time."""
    monkeypatch.setattr(text_files, "_FAST_FROM_BYTES", 0)
    monkeypatch.setattr(text_files, "_BLOCK", 1000)
    monkeypatch.delattr(text_files, "batches_of")


def test_cells_that_begin_to_repeat_far_into_a_file(read, small_blocks):
    early = [[f"M{n:03}", "2026-01-01T00:00Z", f"{n},5"] for n in range(200)]
    late = [["Z", f"2026-01-01T0{hour}:00Z", kwh] for hour, kwh in enumerate(["1.200,5", "x", "", "1.200,5", "x"])]
    file = as_text([["ean", "start", "kwh"], *early, *late], ";")
    rows, faults = read({"electricity_readings.csv": file}, "ean, kwh, source_row")
    assert rows[:200] == [(f"M{n:03}", n + Decimal("0.5"), n + 2) for n in range(200)]
    assert rows[200:] == [("Z", Decimal("1200.5"), 202), ("Z", Decimal("1200.5"), 205)]
    assert faults == [(203, "is not a number"), (206, "is not a number")]


def test_a_repeated_number_is_one_sign_of_the_decimal_mark(read, small_blocks):
    early = [[f"M{n:03}", "2026-01-01T00:00Z", n] for n in range(200)]
    late = [[f"Z{n}", "2026-01-01T00:00Z", kwh] for n, kwh in enumerate(["1,5", "2,5", "3,5", *["4.5"] * 9, "1.200"])]
    rows, faults = read(
        {"electricity_readings.csv": as_text([["ean", "start", "kwh"], *early, *late], "\t")}, "ean, kwh"
    )
    assert dict(rows)["Z12"] == 1200
    assert len(faults) == 9


def test_midnight_ends_its_day_far_into_a_file(read, small_blocks):
    early = [["A", date(2025, 1, 1) + timedelta(days), "12:00", 1] for days in range(200)]
    late = [["Z", "2026-01-01", end, 1] for end in ("23:30", "23:45", "00:00")]
    rows, _ = read({"electricity_readings.csv": as_text([["ean", "datum", "tot", "kwh"], *early, *late])}, "ean, start")
    assert rows[-1] == ("Z", datetime(2026, 1, 1, 22, 45, tzinfo=UTC).timestamp())


def test_a_register_with_a_gap_or_a_new_meter(read):
    stands = {"00:00": 10, "00:15": 11, "00:30": 13, "01:15": 20, "01:30": 2, "01:45": 6}
    text = as_text([["ean", "time", "Meterstand"], *(["A", f"2026-01-01 {at}", stand] for at, stand in stands.items())])
    rows, faults = read({"electricity_readings.csv": text}, "kwh")
    assert rows == [(1,), (2,), (4,)]
    assert [(row, problem[:12]) for row, problem in faults] == [(5, "is not one i"), (6, "is lower tha")]


RISING = [["A", datetime(2026, 1, 1) + timedelta(hours=hour), 50 + 3 * hour] for hour in range(15)]
AMBIGUOUS = {
    'decimal = ","': (
        "tarieven.tsv",
        "operator\tcommodity\tcomponent\tcategory\tvalid_from\trate\tunit\nA\tgas\tremoval\tworks\t2026-01-01\t1.250\tEUR",
        "rate",
        1250,
    ),
    'date_order = "day_first"': (
        "gas_connections.csv",
        "ean,operator,valid_from,meter_type\nA,B,01/02/2026,G 4",
        "valid_from",
        date(2026, 2, 1),
    ),
    'ean = "A"': ("gas_readings.csv", "start,m3\n2026-01-01 06:00,4", "ean", "A"),
    "cumulative = true": ("gas_readings.csv", as_text([["ean", "start", "m3"], *RISING]), "m3", 3),
}


@pytest.mark.parametrize("setting", AMBIGUOUS)
def test_an_ambiguous_file_names_the_setting_that_settles_it(read, setting):
    name, text, column, expected = AMBIGUOUS[setting]
    with pytest.raises(InputError, match=f"{name}: .* {setting.split()[0]} .*nettarief.toml"):
        read({name: text})
    rows, faults = read({name: text, "nettarief.toml": f'[files."*"]\n{setting}'}, column)
    assert (set(rows), faults) == ({(expected,)}, [])


@pytest.mark.parametrize("settings", ["", '[files."*"]\nencoding = "utf-8"'])
def test_a_gzip_file_that_is_cut_short(read, settings):
    with pytest.raises(InputError, match="not a whole gzip file"):
        read({"aansluitingen.csv.gz": gzip.compress(as_text(CLEAN).encode())[:-20], "nettarief.toml": settings})


def test_an_ean_with_thousands_separators(read):
    text = as_text([CLEAN[0], ["879.999.900.000.000.010", *CLEAN[1][1:]]], ";")
    assert read({"aansluitingen.csv": text}, "ean") == ([(EAN,)], [])


@pytest.mark.parametrize("cell", ["8,71688E+17", "871687800090000000", "871.687.800.091.000.000"])
def test_a_rounded_ean(read, cell):
    _, faults = read({"aansluitingen.csv": as_text([CLEAN[0], [cell, *CLEAN[1][1:]]], ";")})
    assert "spreadsheet has rounded" in faults[0][1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("form = 1", "form is not a setting"),
        ('from = "March"', "setting from"),
        ("from = ", "cannot be read"),
        ("[files.a]\nean = 871", "quotation marks"),
        ('[files.a]\ntime_zone = "Mars"', "such as UTC"),
    ],
)
def test_faulty_settings(read, text, message):
    with pytest.raises(InputError, match=message):
        read({"nettarief.toml": text})


def test_settings_give_defaults_and_name_unused_patterns(read, tmp_path):
    assert (
        "fits no file"
        in read({"nettarief.toml": 'from = "2026-02"\nto = "2026-05"\nwarehouse = "../w"\n[files.a]'})[1][0]
    )
    made = job(tmp_path / "0", None, None, date(2026, 3, 1))
    assert (made.first_month, made.last_month, made.warehouse.root) == (
        date(2026, 2, 1),
        date(2026, 3, 1),
        tmp_path / "w",
    )


def too_large(path):
    with path.open("wb") as file:
        file.truncate(201 * 10**9)


def unpacks_far(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as part,
    ):
        for _ in range(101):
            part.write(bytes(10**7))


def far_cell(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "ean")
        sheet.write("XFD1048576", "stray")


def test_files_past_the_limits_are_refused_within_caps(tmp_path):
    (folder := tmp_path / "input").mkdir()
    writers = {
        "tariffs-size.csv": (too_large, "200 GB"),
        "tariffs-line.csv": (lambda path: path.write_text("a" * 30_000_000), "2 MB"),
        "tariffs-wide.csv": (lambda path: path.write_text("rate," + "a," * 20_000), "20,001 columns"),
        "tariffs-pack.csv.gz": (lambda path: path.write_bytes(gzip.compress(b"a,b\n" * 2_000_000) * 500), "200 times"),
        "tariffs-zip.xlsx": (unpacks_far, "1 GB"),
        "tariffs-cell.xlsx": (far_cell, "30,000,000 cells"),
    }
    for name, (write, _) in writers.items():
        write(folder / name)

    def caps():
        resource.setrlimit(resource.RLIMIT_DATA, (3 * 2**30,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (120, 120))

    lines = run("load", folder, "--warehouse", tmp_path / "warehouse", expect=(1,), preexec_fn=caps).stderr.splitlines()
    (folder / "tariffs-size.csv").unlink()
    for name, (_, limit) in writers.items():
        assert any(name in line and limit in line for line in lines), name


@pytest.mark.parametrize(
    ("last", "is_cut"),
    [
        ("B,Stedin,2026-01-01,630 kVA,42", True),
        ("B,Stedin,2026-01-01,630 kVA,42\n", False),
        ("B,Stedin,2026-01-01,630 kVA,420,Bakery", False),
    ],
)
def test_a_last_row_that_is_cut_off(read, last, is_cut):
    rows, faults = read(
        {"aansluitingen.csv": f"ean,operator,valid_from,capacity,contracted_kw,customer\n{last}"}, "is_faulty"
    )
    assert (rows, [row for row, problem in faults if "breaks off" in problem]) == ([(is_cut,)], [2] * is_cut)


def ods(rows):
    space, data = "urn:oasis:names:tc:opendocument:xmlns", io.BytesIO()
    names = " ".join(f'xmlns:{name}="{space}:{name}:1.0"' for name in ("office", "table", "text", "calcext"))
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f'<manifest:manifest xmlns:manifest="{space}:manifest:1.0"/>')
        sheet = f'<office:spreadsheet><table:table table:name="Blad1">{rows}</table:table></office:spreadsheet>'
        archive.writestr(
            "content.xml",
            f"<office:document-content {names}><office:body>{sheet}</office:body></office:document-content>",
        )
    return data.getvalue()


def ods_row(cells, repeated=1):
    failed = ' office:string-value="" calcext:value-type="error"'
    written = (
        f'<table:table-cell office:value-type="string"{failed * ("#" in text)}>'
        f"<text:p>{text}</text:p></table:table-cell>"
        for text in cells
    )
    return f'<table:table-row table:number-rows-repeated="{repeated}">{"".join(written)}</table:table-row>'


def with_errors(ending):
    header, row = (
        ["ean", "operator", "valid_from", "capacity", "customer", "valid_to"],
        ["A", "B", "2026-01-01", "3x25A"],
    )
    data = io.BytesIO()
    if ending == "csv":
        return as_text([header, [*row, "#REF!", "#N/A"]])
    if ending == "ods":
        return ods(ods_row(header) + ods_row([*row, "#REF!", "#N/A"]))
    if ending == "xls":
        book = xlwt.Workbook()
        sheet = book.add_sheet("Blad1")
        for number, cells in enumerate([header, row]):
            for at, cell in enumerate(cells):
                sheet.write(number, at, cell)
        for at, code in ((4, 0x17), (5, 0x2A)):
            sheet.row(1).set_cell_error(at, code)
        book.save(data)
        return data.getvalue()
    with xlsxwriter.Workbook(data) as book:
        book.add_worksheet("Leeg")
        sheet = book.add_worksheet("Blad1")
        sheet.write_row(0, 0, header)
        sheet.write_row(1, 0, row)
        for at, error in ((4, "#REF!"), (5, "#N/A")):
            sheet.write_formula(1, at, "=X", None, error)
    return data.getvalue()


@pytest.mark.parametrize("ending", ["csv", "xlsx", "xls", "ods"])
def test_a_spreadsheets_error_is_a_fault(read, ending):
    rows, faults = read({f"aansluitingen.{ending}": with_errors(ending)}, "customer, is_faulty")
    assert rows == [(None, True)]
    assert [problem.split(";")[0] for _, problem in faults] == ["is a spreadsheet's error"] * 2


def test_an_ods_sheet_has_the_limit_of_cells_but_may_end_in_empty_rows(read):
    register = ods_row(["ean", "operator", "valid_from", "capacity"]) + ods_row(["A", "B", "2026-01-01", "3x25A"])
    assert read({"aansluitingen.ods": ods(register + ods_row([], 1_000_000))}, "ean") == ([("A",)], [])
    with pytest.raises(InputError, match="30,000,000 cells"):
        read({"aansluitingen.ods": ods(register + ods_row([], 1_000_000) + ods_row(["x"] * 31))})


@pytest.mark.parametrize("stray", ["2062-01-15 12:00", "2027-02-03 12:00", "2016-01-15 12:00"])
def test_a_mistyped_year_does_not_count_for_the_period(read, stray):
    rows = [["A", start.isoformat(), 1] for start in intervals("2026-01-01", "2026-02-28", 60)]
    read({"meetdata.csv": as_text([["ean", "start", "kwh"], *rows, ["A", stray, 1]])})
    assert extent(read.last).days == (date(2026, 1, 1), date(2026, 2, 28))


def test_a_warehouse_in_the_input_folder_is_not_input(tmp_path):
    (tmp_path / "aansluitingen.csv").write_text(as_text(CLEAN))
    for place in (tmp_path / "old", tmp_path, tmp_path):
        with Warehouse.at(place).writing():
            (place / "refresh.log").touch()
            landed = land_folder(tmp_path, Warehouse.at(place))
        assert [receipt.file_name for receipt in landed.receipts] == ["aansluitingen.csv"]
