"""Exports, queries and the status, on the example with a customer whose name is hostile."""

import csv
import json
import re
import shutil
from decimal import Decimal

import duckdb
import pytest
from python_calamine import CalamineWorkbook

from nettarief.outputs import workbook
from nettarief.outputs.parties import party
from nettarief.pages import charts
from nettarief.warehouse import runlog
from nettarief.warehouse.folder import Warehouse
from support import EAN, NAME, ROOT, Published, run


@pytest.fixture
def published(example):
    return example


def on(published, *arguments, **options):
    return run(*arguments, "--warehouse", published.folder, **options)


def total(published):
    return published.query("select sum(amount_eur) from marts.fct_charges")[0][0]


def copied(published, folder, change):
    shutil.copy(published.folder / "nettarief.duckdb", folder)
    with duckdb.connect(str(folder / "nettarief.duckdb")) as connection:
        connection.execute(change)
    return Published(folder)


def test_many_rows_keep_a_page_small_and_are_never_cut_from_a_workbook(published, tmp_path):
    grow = (
        "insert into marts.fct_contract_advice select a.* from (from marts.fct_contract_advice where "
        "saving_eur > 0 and earliest_day is not null order by ean limit 1) a, range(1048576)"
    )
    large = copied(published, tmp_path, grow)
    on(large, "report", tmp_path / "all.html")
    assert re.search(r"1,048,5\d\d more rows", (tmp_path / "all.html").read_text(encoding="utf-8"))
    assert (tmp_path / "all.html").stat().st_size - len(charts.script()) < 600_000
    assert "a sheet holds 1,048,575" in on(large, "export", tmp_path / "out.xlsx", expect=(1,)).stderr
    assert not (tmp_path / "out.xlsx").exists()


def test_a_sheet_that_overflows_leaves_no_workbook(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 3)
    with workbook.workbook(tmp_path / "full.xlsx") as book:
        book.add("full", duckdb.connect(), "from range(3)")
    with pytest.raises(workbook.TooManyRowsError), workbook.workbook(tmp_path / "over.xlsx") as book:
        book.add("over", duckdb.connect(), "from range(4)")
    assert [path.name for path in tmp_path.iterdir()] == ["full.xlsx"]


def test_the_examples_invoices_do_not_pass_its_prices_off_as_real(published):
    with Warehouse.at(published.folder).read() as connection:
        assert "made-up" in party(connection, "GTS")


def test_exports(published, tmp_path):
    on(published, "export", tmp_path / "parquet", "--format", "parquet")
    for name, rows in published.marts(with_history=True).items():
        assert duckdb.execute(f"from '{tmp_path}/parquet/{name}.parquet' order by all").fetchall() == rows
    forms = {"csv": ("utf-8", ",", EAN, "820.00"), "dutch-csv": ("utf-8-sig", ";", f'="{EAN}"', "820,00")}
    for form, (encoding, delimiter, ean, amount) in forms.items():
        on(published, "export", tmp_path / form, "--format", form, "--mart", "fct_charges")
        with (tmp_path / form / "fct_charges.csv").open(encoding=encoding, newline="") as file:
            lines = list(csv.DictReader(file, delimiter=delimiter))
        assert sum(Decimal(line["amount_eur"].replace(",", ".")) for line in lines) == total(published)
        assert [(line["customer"], line["amount_eur"]) for line in lines if line["account_id"] == ean] == [
            (f"'{NAME}", amount)
        ]
    on(published, "export", tmp_path, "--format", "xlsx", "--mart", "fct_quotes")
    rows = CalamineWorkbook.from_path(tmp_path / "marts.xlsx").get_sheet_by_name("fct_quotes").to_python()
    assert rows[1][:5] == ["H", EAN, "gas", "Example", NAME]
    assert "is not a mart" in on(published, "export", tmp_path, "--mart", "x", expect=(1,)).stderr


def test_a_workbook_opens_on_a_summary_and_hides_what_is_empty(published, tmp_path):
    on(published, "export", tmp_path / "out.xlsx", "--mart", "fct_invoices", "--mart", "fct_quotes")
    book = CalamineWorkbook.from_path(tmp_path / "out.xlsx")
    hidden = {sheet.name: "Hidden" in str(sheet.visible) for sheet in book.sheets_metadata}
    assert [*hidden.items()] == [("Summary", False), ("fct_invoices", True), ("fct_quotes", False)]
    facts = {row[0]: row[1] for row in book.get_sheet_by_index(0).to_python()}
    assert facts["Charges without VAT, EUR"] == float(total(published))


def test_the_manuals_formula_gives_every_line(published):
    (formula,) = re.findall(r"as amount_eur, (.+?) as worked_out", (ROOT / "docs/analysis.md").read_text())
    assert published.query(f"select max(abs({formula} - amount_eur)) <= 0.005001 from marts.fct_charges") == [(True,)]
    plain = "select quantity * rate * time_numerator / time_denominator from fct_charges"
    assert "decimal(38, 4)" in on(published, "query", plain, expect=(1,)).stderr


def test_query(published):
    query = "select sum(amount_eur) as eur from fct_charges"
    assert f"{total(published):,}" in on(published, "query", query).stdout
    assert json.loads(on(published, "query", query, "--format", "json").stdout) == {"eur": str(total(published))}
    assert on(published, "query", "select '=1' as a, -1 as b", "--format", "csv").stdout == "a,b\n'=1,-1\n"
    assert "\\xe9" in on(published, "query", "select chr(233)", env={"PYTHONIOENCODING": "ascii"}).stdout
    assert "first 200 rows" in on(published, "query", "from fct_charges").stdout
    for wrong in ("delete from fct_findings", "selec", ""):
        assert on(published, "query", wrong, expect=(1,)).stderr.startswith("Error: The query")


@pytest.mark.parametrize("path", sorted((ROOT / "analyses").glob("*.sql")), ids=lambda path: path.stem)
def test_an_analysis_has_an_answer(published, path):
    assert published.query(re.sub(r"\{\{ ref\('(\w+)'\) \}\}", r"marts.\1", path.read_text()))


def test_summary_status_and_log(published):
    summary = json.loads(published.done.stdout)
    assert (summary["outcome"], summary["amount_eur"], summary["errors"]) == ("published", str(total(published)), 0)
    assert json.loads(on(published, "status", "--json").stdout)["changed_files"] == []
    assert "older than" in on(published, "status", "--max-age", 0, expect=(1,)).stderr
    folder = published.folder.parent / "input"
    (folder / "tariffs_2.csv").write_text("no,such,columns")
    assert json.loads(on(published, "refresh", folder, "--json", expect=(1,)).stdout)["outcome"] == "failed"
    shown = on(published, "status", expect=(1,)).stdout
    assert "such as tariffs_2.csv" in shown and "failed: tariffs_2.csv" in shown


def test_the_log_is_bounded(tmp_path):
    for _ in range(1500):
        with runlog.logged(Warehouse.at(tmp_path)) as facts:
            facts["padding"] = "x" * 3000
    assert 2_000_000 < sum(file.stat().st_size for file in tmp_path.iterdir()) <= 3_000_000
