"""A month's close: going live, the review, the issue, its files, the journal and the dossier."""

import csv
import json
import re
import shlex
from collections import Counter
from datetime import date
from decimal import Decimal

import pytest
from lxml import etree
from python_calamine import CalamineWorkbook

from files import text_of
from issuing import Books, assert_journal_ties
from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.core.hashes import sha256
from nettarief.dossier import sample
from nettarief.outputs.send import write_one
from rates import add_electricity_rates
from support import ROOT, Portfolio, Published, run, write_csv

OCTOBER = date(2026, 10, 1)
PRICED = "intermediate.int_billing__priced"
PLANT = "=Plant & <Co>"
ADDRESS = {"street": "Net 1", "postcode": "1000 AA", "city": "Stad"}

cases = Portfolio("2026-09", "2026-11")
add_electricity_rates(cases)
for number in range(3):  # Each pays 0.10 + 0.05 + 0.80 + 0.10 a day.
    cases.electricity(f"house {number}", "3x25A", supplier="Spark")
cases.electricity("plant", "630 kVA", contracted_kw=400, customer=PLANT, customer_id="K1")
for month, kwh in (("2026-09", 10_000), ("2026-10", 12_000), ("2026-11", 11_000)):
    cases.add("electricity_usage", ean="plant", month=month, kwh=kwh, peak_kw=300)
cases.electricity("gap", "630 kVA", "2026-11-01", contracted_kw=400, customer="Gap")
cases.load("gap", "2026-11-01", "2026-11-29", 10, minutes=60)
operator = {"kvk": "00000001", "vat_number": "NL000000001B01", "iban": "NL00TEST0000000001"}
cases.add("parties", name="Test", **ADDRESS, **operator, invoice_prefix="T26/", first_invoice_number=501)
cases.add("parties", name=PLANT, customer_id="K1", **ADDRESS, kvk="00000002", reference="PO-7")
cases.add("parties", name="Spark", **ADDRESS, kvk="123", reference="R")
cases.add("ledger_accounts", role="receivable", account="01300")
cases.add("ledger_accounts", role="revenue", commodity="electricity", account="8000")
cases.add("ledger_accounts", role="revenue", component="energy", account="8100")


@pytest.fixture
def books(published, tmp_path):
    return Books(published, tmp_path / "warehouse")


def command(books, *arguments, **options):
    return run(*arguments, "--warehouse", books.folder, **options)


def go_live(books, **options):
    return books.issue("2026-10", date(2026, 11, 5), live_from=OCTOBER, **options)


def add_to(books, component, month, amount):
    books.change(
        "update intermediate.int_billing__priced set quantity = quantity + $3 / rate, amount_eur = amount_eur + $3 "
        "where component = $1 and month = $2::date and not is_provisional",
        component,
        f"{month}-01",
        Decimal(amount),
    )


def sheet(path, name):
    headers, *rows = CalamineWorkbook.from_path(path).get_sheet_by_name(name).to_python()
    return [dict(zip(headers, row, strict=True)) for row in rows]


def test_months_before_going_live_are_never_invoiced_corrected_or_accrued(books):
    assert go_live(books).out_of_reach == {}
    add_to(books, "energy", "2026-09", 10)
    assert books.issue("2026-10", date(2026, 11, 6)).invoices == []
    assert books.query("select min(month) from marts.fct_invoice_lines") == [(OCTOBER,)]
    assert books.query("select min(month) from marts.fct_journal") == [(OCTOBER,)]
    with pytest.raises(NettariefError, match="went live with 2026-10"):
        books.issue(live_from=date(2026, 9, 1))
    with pytest.raises(NettariefError, match="first month to invoice is 2026-10"):
        books.issue("2026-09")


def test_a_series_goes_on_without_a_gap_and_uses_no_number_twice(books):
    go_live(books)
    books.change("update marts.dim_parties set first_invoice_number = 900 where name = 'Test'")
    assert "began at 501" in " ".join(books.issue(day=date(2026, 12, 5), held=("gap",)).warnings)
    books.change("update marts.dim_parties set invoice_prefix = 'T26/50', first_invoice_number = 1 where name = 'Test'")
    with pytest.raises(NettariefError, match="has used the invoice number T26/501"):
        books.issue(day=date(2026, 12, 5))
    books.change("update marts.dim_parties set invoice_prefix = null, first_invoice_number = null")
    books.issue(day=date(2026, 12, 5))
    numbers = books.texts("select invoice_number from marts.fct_invoices order by invoice_id")
    assert numbers == [f"T26/{number}" for number in range(501, 506)]
    write_one(books.warehouse, "T26/501", books.folder / "one.xml")
    assert etree.parse(books.folder / "one.xml").findtext("{*}ID") == "T26/501"
    command(books, "backup", books.folder.parent / "backup")
    restore = "restore", books.folder.parent / "backup", "--warehouse", books.folder.parent / "new", "--last-invoice"
    assert "numbers would be used again" in run(*restore, "T26/506", expect=[1]).stderr
    run(*restore, "T26/505")


def test_a_held_debtor_waits_with_the_other_half_of_its_correction(books):
    flags = "issue", "--from", "2026-10", "--through", "2026-10", "--date", "2026-11-05"
    assert "The nearest is Spark" in command(books, *flags, "--hold", "Sprak", expect=[1]).stderr
    assert "12 lines (EUR 97.65" in command(books, *flags, "--hold", "spark", "--by", "Billing").stdout
    assert books.texts("select issued_by, held, last_invoice_id from marts.fct_issues") == ["Billing spark 1"]
    books.set_account("plant", customer="Buyer", customer_id="K2")
    go_live(books, held=("k1",))
    assert books.texts("select debtor from marts.fct_invoices order by invoice_id") == [PLANT, "Spark"]
    go_live(books)
    assert books.texts("select distinct cause from marts.fct_invoice_lines where kind != 'charge'") == ["register"]


def test_a_draft_shows_what_would_be_issued_and_an_issue_can_be_tied_to_it(books, tmp_path):
    go_live(books)
    add_to(books, "energy", "2026-10", 10)
    out, flags = tmp_path / "draft", ("issue", "--date", "2026-12-05", "--hold", "Gap", "--dry-run", "--out")
    shown = command(books, *flags, out, expect=[3]).stdout
    assert "usable kvk of Spark" in shown and "check digit in the vat_number and iban of Test" in shown
    plant, spark = sheet(out / "review.xlsx", "Debtors")
    assert (plant["debtor"], plant["corrections_eur"], plant["causes"]) == (PLANT, 10, "not established")
    assert (spark["net_eur"], spark["month_before_eur"], spark["change_eur"]) == (94.5, 97.65, -3.15)
    energy = [row for row in sheet(out / "review.xlsx", "Lines") if row["component"] == "energy"]
    assert [(row["kind"], row["amount_eur"], row["effects_per_account"]) for row in energy] == [
        ("reversal", -240, ""),
        ("replacement", 250, "quantity 50.00"),
        ("charge", 220, "quantity -30.00"),
    ]
    left = {(row["debtor"], row["first_account"], row["why"][:16]) for row in sheet(out / "review.xlsx", "Not issued")}
    assert left == {("Gap", "gap", "These lines are "), ("Gap", "gap", "missing_readings")}
    text = text_of(out / "draft_Test_Plant-Co.pdf")
    assert "DRAFT" in text and "None yet" in text and "T26/503" not in text
    assert len(books.mart("fct_invoices")) == 2

    for change, undo, words in [
        (
            "update marts.dim_parties set city = 'Dorp'",
            "update marts.dim_parties set city = 'Stad'",
            "parties' details",
        ),
        (f"update {PRICED} set rate = rate + 1", f"update {PRICED} set rate = rate - 1", "the lines"),
        ("update audit.files set sha256 = sha256 || '.'", "update audit.files set sha256 = sha256[:64]", "The input"),
    ]:
        books.change(change)
        assert words in command(books, "issue", "--draft", out, expect=[1]).stderr
        books.change(undo)
    assert (
        "draft is dated 2026-12-05"
        in command(books, "issue", "--draft", out, "--date", "2026-12-06", expect=[1]).stderr
    )
    command(books, "issue", "--draft", out, expect=[3])
    ((draft, day),) = books.query("select draft, invoice_date from marts.fct_issues where batch = 2")
    assert f"Wrote draft {draft}" in shown and day == date(2026, 12, 5)
    assert "was issued as batch 2" in command(books, "issue", "--draft", out, expect=[1]).stderr


def test_a_draft_counts_an_account_without_lines_with_its_debtor(books, tmp_path):
    books.set_account("house 1", pattern_id="held")
    books.change("update marts.fct_findings set account_id = 'house 1' where code = 'missing_readings'")
    books.change("update marts.dim_connections set segment = null, customer = 'Jansen' where ean = 'house 1'")
    command(books, "issue", "--date", "2026-12-05", "--dry-run", "--out", tmp_path / "draft", expect=[3])
    debtors, left = (sheet(tmp_path / "draft/review.xlsx", name) for name in ("Debtors", "Not issued"))
    assert [row["debtor"] for row in debtors if row["accounts_with_errors"]] == ["Spark"]
    assert [row["debtor"] for row in left if row["first_account"] == "house 1"] == ["Jansen; Spark"]


def test_a_batch_gives_a_supplier_an_annex_and_one_correction_leaves_an_invoice_ordinary(books, tmp_path):
    go_live(books)
    add_to(books, "energy", "2026-10", 10)
    books.issue(day=date(2026, 12, 5), held=("Gap",))
    command(books, "invoice", "--batch", 2, tmp_path / "out")
    names = ["3_Test_T26-503_Plant-Co.pdf", "4_Test_T26-504_Spark-annex.csv", "4_Test_T26-504_Spark.pdf"]
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == names
    plant, annex, spark = (tmp_path / "out" / name for name in names)
    assert "Invoice T26/503" in text_of(plant) and "Also corrects invoice T26/501 of 2026-11-05" in text_of(plant)
    assert "house" not in text_of(spark) and "Total without VAT 94.50" in text_of(spark)
    write_one(books.warehouse, 4, tmp_path / "under another name.pdf")
    assert text_of(tmp_path / "under another name.pdf") == text_of(spark)
    per_house = Counter()
    for row in csv.DictReader(annex.read_text().splitlines()):
        per_house[row["account_id"]] += Decimal(row["amount_eur"])
    assert per_house == {f"house {number}": Decimal("31.50") for number in range(3)}
    assert (
        "Wrote 1 of 2"
        in command(books, "invoice", "--batch", 2, tmp_path / "xml", "--format", "ubl", expect=[3]).stdout
    )
    (document,) = map(etree.parse, (tmp_path / "xml").iterdir())
    assert (document.findtext("{*}InvoiceTypeCode"), document.findtext("{*}BillingReference//{*}ID")) == (
        "380",
        "T26/501",
    )
    assert "There is no batch 3" in command(books, "invoice", "--batch", 3, tmp_path, expect=[1]).stderr


def test_the_journal(books):
    go_live(books)
    assert_journal_ties(books, OCTOBER)
    entry = """
        select account, sum(debit_eur), sum(credit_eur) from marts.fct_journal where entry_id = ? group by 1 order by 1
    """
    # 100 + 40 + 800 + 900 fixed and per kW, and 12,000 kWh at 0.02.
    invoice = ["01300 2516.80 0.00", "8000 0.00 1840.00", "8100 0.00 240.00", "VAT payable 0.00 436.80"]
    assert books.texts(entry, "invoice 1") == invoice
    accrued = """
        select posted_on, is_provisional, sum(debit_eur - credit_eur) from marts.fct_journal where role = 'accrued'
        group by all order by all
    """
    assert books.texts(accrued) == [
        "2026-10-31 False 2177.65",  # It was invoiced on 5 November.
        "2026-11-01 False -2177.65",
        "2026-11-30 False 3094.50",  # 2,060.00 + 94.50, and the gap's 100 + 40 + 800.
        "2026-11-30 True 169.20",  # 696 hours of 10 kW at 0.02, and that peak at 3.
        "2026-12-01 False -3094.50",
        "2026-12-01 True -169.20",
    ]
    books.change("update marts.dim_ledger_accounts set account = 'new'")
    assert books.texts(entry, "invoice 1") == invoice


def test_unusable_accounts_are_named_and_stop_an_issue(tmp_path):
    faulty = Portfolio("2026-01", "2026-01")
    faulty.electricity("house", "3x25A", operator="Stedin")
    for row in (
        {"role": "vat", "account": 1},
        {"role": "vat", "account": 2},
        {"role": "receivable", "commodity": "gas", "account": 3},
        {"role": "revenue", "component": "enrgy", "account": 4},
        {"role": "revenue", "operator": "Stedn", "account": 5},
        {"role": "sales", "account": 6},
    ):
        faulty.add("ledger_accounts", **row)
    published = faulty.refresh(tmp_path)
    shown = command(published, "issue", "--dry-run", "--out", tmp_path / "draft").stdout
    assert "will be refused" in shown and "--draft" not in shown
    refusal = command(published, "issue", expect=[1]).stderr
    columns = "account", "account", "role", "component", "operator", "role"
    assert all(f"ledger_accounts.csv, row {row}, column {name}" in refusal for row, name in enumerate(columns, 2))


def test_the_dossier_covers_its_year_or_says_why_not(books, tmp_path):
    assert "--from 2026-01 --to 2026-11" in command(books, "dossier", tmp_path / "no", expect=[1]).stderr
    assert "lacks the charges of 2026-01" in command(books, "dossier", tmp_path / "partial", "--partial").stdout
    assert "This dossier is incomplete" in text_of(tmp_path / "partial/dossier.pdf")
    go_live(books)
    books.change("update audit.refresh set first_month = '2026-11-01'")
    assert "would lack 2026-10." in command(books, "dossier", tmp_path / "no", expect=[1]).stderr


def test_the_dossier_ties_everything_and_takes_its_input_along(books, published, tmp_path):
    go_live(books, by="Billing")
    books.change(
        "insert into marts.dim_acknowledgements select finding_id, 'Known', 'Metering', null from marts.fct_findings"
    )
    out = tmp_path / "dossier"
    assert "interim" in command(books, "dossier", out, "--with-input").stdout
    book = out / "dossier.xlsx"
    assert [row["issued_by"] for row in sheet(book, "Issues")] == ["Billing"]
    assert {row["reason"] for row in sheet(book, "Acknowledged findings")} == {"Known"}
    assert sheet(book, "From charges to ledger")[-1]["before_going_live_eur"] == 2134.5
    assert [*sheet(book, "From charges to journal")[-1].values()] == ["Total", 5441.35, 2177.65, 3094.5, 169.2, 0]
    assert [*sheet(book, "From ledger to journal")[-1].values()] == [
        "Total",
        2,
        *[2177.65] * 2,
        *[457.31] * 2,
        *[2634.96] * 2,
        0,
    ]
    assert not {"Lost revenue", "Cost allocation"} & set(CalamineWorkbook.from_path(book).sheet_names)
    with sql.connect() as connection:
        assert connection.execute(f"select distinct operator from '{out}/data/tariffs.parquet'").fetchall() == [
            ("Test",)
        ]
    given = {path.name: sha256(path) for path in (published.folder.parent / "input").iterdir()}
    assert {path.name: sha256(path) for path in (out / "input").iterdir()} == given
    assert json.loads((out / "manifest.json").read_text())["input_files"] == given
    text = text_of(out / "dossier.pdf")
    assert all(digest in text for digest in given.values()) and "\u200b" not in text
    run("verify", out)


@pytest.mark.slow
def test_three_months_are_closed_by_the_manual(tmp_path):
    """December takes November's commands. One reading of October comes late, and is 10 kWh higher."""
    page = (ROOT / "docs/close.md").read_text(encoding="utf-8")
    *october, november, signing = re.findall(r"```sh\n(.*?)```", page, re.DOTALL)
    december = november.replace("2026-12-05", "2027-01-05").replace("2026-11", "2026-12").replace("batch 2", "batch 3")

    def follow(*blocks):
        for line in "".join(blocks).splitlines():
            run(*shlex.split(line.removesuffix(" > journal.csv"))[1:], cwd=tmp_path)

    run("init", tmp_path / "my-input")
    (tmp_path / "my-input/ledger_accounts.csv").write_text(re.findall(r"```csv\n(role.*?)```", page, re.DOTALL)[0])
    follow(*october)
    readings = (tmp_path / "my-input/electricity_readings/school.csv").read_text().splitlines()
    ean, start, kwh, *_ = next(line for line in readings if "2026-10-11T03:00" in line).split(",")
    late = {"ean": ean, "start": start, "kwh": Decimal(kwh) + 10, "revision": 1}
    write_csv(tmp_path / "my-input/electricity_readings/late.csv", [late])
    follow(november, december, signing)

    books = Published(tmp_path / "books")
    assert_journal_ties(books, OCTOBER)
    corrections = "select month, cause, sum(quantity) from marts.fct_invoice_lines where kind != 'charge' group by all"
    assert books.texts(corrections) == ["2026-10-01 late reading 10"]
    due = "select month, sum(amount_eur) from marts.{} where month >= '2026-10-01' group by month order by month"
    assert books.query(due.format("fct_invoice_lines")) == books.query(due.format("fct_charges"))
    assert set(books.texts("select account from marts.fct_journal where role = 'revenue'")) == {"8000", "8100"}
    ((count,),) = books.query("select count(*) from marts.fct_invoices")
    assert len(list(tmp_path.glob("outbox*/*.pdf"))) == count
    run("verify", tmp_path / "signed-2026")


def test_a_line_is_drawn_as_often_as_its_amount_says(books):
    def drawn(seed, size):
        with books.warehouse.read() as connection:
            sample.draw(connection, 2026, seed, size)
            return connection.execute("select account_id, month, component, amount_eur, hits from by_amount").fetchall()

    ((total,),) = books.query("select sum(amount_eur) from marts.fct_charges")
    lines = drawn(1, 100)
    assert sum(line[-1] for line in lines) == 100
    assert all(abs(hits - amount * 100 / total) < 1 for *_, amount, hits in lines)
    large = books.query("select account_id, month, component from marts.fct_charges where amount_eur > ?", total / 100)
    assert set(large) <= {line[:3] for line in lines}
    assert drawn(1, 5) == drawn(1, 5) != drawn(2, 5)
