"""The ledger on an ordinary working day: mistakes, debtors, lawful invoices, backups and damage."""

import json
import os
import random
import shutil
from collections import Counter
from datetime import date, timedelta
from pathlib import Path

import duckdb
import pytest

from files import text_of
from issuing import Books, assert_journal_ties
from nettarief.core.errors import NettariefError
from nettarief.core.hashes import sha256
from nettarief.ledger.backup import back_up, restore
from nettarief.outputs import invoice as documents
from nettarief.outputs.query import run_query
from nettarief.outputs.send import write_one
from nettarief.warehouse import ledger_store, runlog
from rates import add_electricity_rates
from support import Portfolio, Published, cents, run

# VAT goes from 9% to 21% in this period.
cases = Portfolio("2022-11", "2023-02")
add_electricity_rates(cases)
MONTHS = ["2022-11", "2022-12", "2023-01", "2023-02"]
for number, size in enumerate(["1x10A", "3x25A", "3x35A", "3x50A"]):
    cases.electricity(f"house {number}", size, f"2022-11-0{number + 1}", supplier=["Spark", "SPARK"][number % 2])
for ean, customer, number in [
    ("a", "Jansen", 1),
    ("b", "JANSEN", 1),
    ("c", "Jansen", 2),
    ("d", "Smit", ""),
    ("e", "Smit", ""),
]:
    cases.electricity(ean, "3x25A", customer=customer, customer_id=number)
cases.electricity("held", "3x25B")
cases.add("parties", name="test", street="Net 1", postcode="1000 AA", city="Stad", vat_number="NL1", payment_days=14)
cases.add("parties", name="Spark", address="Kade 2, Dorp", reference="PO-7")
cases.add("parties", name="Jansen", customer_id=2, address="Laan 2, Dorp")
for address in ("Oost 1", "West 9"):
    cases.add("parties", name="Smit", address=address)


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    return cases.refresh(tmp_path_factory.mktemp("""what if? [a*] 'so' "is" """) / "customer=x" / "source_id=7")


@pytest.fixture
def books(published, tmp_path):
    return Books(published, tmp_path / "warehouse")


def pdf(books, number):
    lacks = write_one(books.warehouse, number, books.folder / "invoice.pdf").warnings
    return text_of(books.folder / "invoice.pdf"), lacks


def test_a_path_is_only_a_path(published):
    assert published.lines("a", "capacity", "customer, amount_eur", "2022-11") == ["Jansen 24.00"]
    run("issue", "--dry-run", "--warehouse", published.folder, expect=[3])


def test_namesakes_stay_apart_and_letter_case_splits_nobody(books):
    books.issue()
    invoices = books.texts("""
        select string_agg(distinct account_id, '+' order by account_id), any_value(address)
        from marts.fct_invoice_lines join marts.fct_invoice_parties using (invoice_id) where role = 'debtor'
        group by invoice_id order by 1
    """)
    assert invoices == [
        "a+b None",
        "c Laan 2, Dorp",
        "d None",
        "e None",
        "house 0+house 1+house 2+house 3 Kade 2, Dorp",
    ]
    assert books.findings(None, "ambiguous_party")
    books.set_account("house 0", supplier="spark")
    books.set_account("c", customer="Jansen-de Wit")
    books.set_account("d", customer_id="3")
    assert books.issue().invoices == []


def test_an_invoice_is_complete_or_says_what_it_lacks_and_prints_the_same_later(books):
    shown = run("issue", "--through", "2022-11", "--date", "2022-12-05", "--warehouse", books.folder, expect=[3]).stdout
    assert "held: invalid_value" in shown
    assert "no address of debtor JANSEN, Smit" in shown
    text, lacks = pdf(books, 3)
    for part in ("Net 1 1000 AA Stad VAT number NL1", "Spark Kade 2, Dorp", "PO-7", "Due 2022-12-19", "VAT 9% on"):
        assert part in text
    assert "Capacity charge (3x25A) 4 at 73 EUR/kW/year 9% 23.20" in text and lacks == []
    assert "4 x 73 EUR/kW/year x 30/365 days 9% 24.00" in pdf(books, 1)[0]
    assert "it lacks the address of Smit" in pdf(books, 4)[0]
    books.change("update marts.dim_parties set address = 'Elders 9'; update marts.dim_rules set article = 'other'")
    books.set_account("house 1", pattern_id="gone")
    books.issue("2022-11", accept_missing=True)
    assert pdf(books, 3)[0] == text
    assert "Credit note 6" in pdf(books, 6)[0] and "Corrects invoice 3 of 2022-12-05" in pdf(books, 6)[0]


def test_a_long_invoice_still_has_quantities_and_unit_prices(books, monkeypatch):
    books.issue("2022-11")
    monkeypatch.setattr(documents, "_MOST_LINES", 4)
    assert "Capacity charge (3x25A) 8 at 73 EUR/kW/year 9% 48.00" in pdf(books, 1)[0]


def test_a_charge_waits_with_the_credit_that_it_replaces(books):
    books.issue("2022-11")
    books.change("update intermediate.int_billing__priced set component = 'network_total' where component = 'capacity'")
    books.change("delete from audit.files where file_name = 'parties.csv'")
    waits = {(one["kind"], one["waits_for"]) for one in books.issue("2022-11").lines}
    assert waits == {("reversal", "file_gone"), ("charge", "other_line")}
    assert {one["net_eur"] for one in books.issue("2022-11", accept_missing=True).invoices} == {0}


def test_an_account_under_another_id_is_not_charged_twice(books):
    books.issue("2022-11")
    books.set_account("house 1", account_id="house l")
    books.change("update marts.dim_connections set ean = 'house l' where ean = 'house 1'")
    books.change("""
        insert into intermediate.int_billing__accounts
        select * replace ('late' as account_id, 'Other' as supplier) from intermediate.int_billing__accounts
        where account_id = 'house l'
    """)
    waits = {(one["example"], one["waits_for"]) for one in books.issue("2022-11").lines}
    assert waits == {("house 1", "account_gone"), ("house l", "renamed"), ("late", None)}
    assert [one["net_eur"] for one in books.issue("2022-11", accept_missing=True).invoices] == [0]


def test_a_credit_reaches_a_debtor_who_has_gained_an_id(books):
    books.issue("2022-11")
    books.set_account("d", customer_id="3")
    books.change("update intermediate.int_billing__priced set amount_eur = amount_eur + 1")
    books.issue("2022-11")
    corrected = """
        select any_value(party_key), count(*), sum(amount_eur)
        from marts.fct_invoice_lines join marts.fct_invoice_parties using (invoice_id)
        where account_id = 'd' and role = 'debtor' and kind != 'charge' group by invoice_id
    """
    assert books.texts(corrected) == ["id 3 8 4.00"]


@pytest.mark.parametrize("waiting", ["component = 'capacity'", "true"], ids=["with a batch", "without"])
def test_what_waits_is_still_named_when_the_period_has_moved_on(books, waiting):
    books.change("delete from marts.fct_findings")
    books.change(f"update intermediate.int_billing__priced set is_provisional = month = '2022-11-01' and {waiting}")
    books.issue("2022-11")
    books.change("update audit.refresh set first_month = '2023-01-01'")
    books.change("delete from intermediate.int_billing__priced where month < '2023-01-01'")
    left = {"2022-11": "lines of a and 8 more accounts were not issued", "2022-12": "it was never issued"}
    assert books.issue("2023-01").out_of_reach == left
    shown = run("issue", "--date", "2023-04-05", "--warehouse", books.folder, expect=[3]).stdout
    assert "2022-11 is outside the billed period" in shown
    assert books.issue(give_up=True).out_of_reach == left
    assert books.issue().out_of_reach == {}


def test_a_doubtful_date_needs_confirming_and_blocks_nothing(books):
    far = date.today() + timedelta(days=367)
    with pytest.raises(NettariefError, match="more than a year ahead"):
        books.issue("2022-11", far)
    assert books.issue("2022-11", far, confirm_date=True).seal
    with pytest.raises(NettariefError, match="before the last invoices"):
        books.issue("2022-12")
    assert books.issue("2022-12", confirm_date=True).seal
    assert books.issue("2023-01").seal


def test_a_failed_refresh_stops_an_issue_and_changed_input_warns(books, tmp_path):
    (tmp_path / "input").mkdir()
    (tmp_path / "input/nettarief.toml").write_text('warehouse = "../warehouse"\nform = 1')
    books.change("update audit.refresh set input_folder = ?", str(tmp_path))
    for flags, status in (([], 1), (["--to", "March"], 2)):
        books.warehouse.log.unlink(missing_ok=True)
        done = run("refresh", tmp_path / "input", "--json", *flags, expect=[status], cwd=tmp_path / "input")
        assert json.loads(done.stdout) == {"outcome": "failed", "error": runlog.last_entry(books.warehouse)["error"]}
    with pytest.raises(NettariefError, match="--accept-stale"):
        books.issue()
    assert "The input has changed" in books.issue(accept_stale=True).warnings[0]


def test_an_issue_that_cannot_republish_says_that_it_has_issued(books, monkeypatch):
    def refuse(path, target):
        if target == books.warehouse.published:
            raise PermissionError
        path.rename(target)

    with monkeypatch.context() as patched:
        patched.setattr(Path, "replace", refuse)
        first = books.issue()
    again = books.issue()
    assert first.unpublished and first.invoices and first.seal == again.seal
    assert (again.invoices, again.caught_up) == ([], {"first_id": 1, "last_id": 5})
    assert len(books.mart("fct_invoices")) == 5


def test_a_shortened_ledger_is_noticed_while_a_client_holds_the_file_or_without_the_file(books, published):
    books.issue("2022-11")
    books.issue("2022-12")
    shutil.rmtree(books.warehouse.ledger / "000002")
    head = books.warehouse.head.rename(books.folder / "aside")
    with duckdb.connect(str(books.warehouse.published)):
        done = run("load", published.folder.parent / "input", "--warehouse", books.folder, expect=[1])
    assert "batch 2, which nettarief.duckdb has seen, is missing" in done.stderr
    books.warehouse.published.unlink()
    head.rename(books.warehouse.head)
    with pytest.raises(NettariefError, match=r"batch 2, which ledger-head\.json has seen"):
        ledger_store.open_ledger(books.warehouse)


def test_a_query_reads_files_but_writes_none_and_no_output_lands_in_the_ledger(books, tmp_path, capsys):
    books.issue()
    (tmp_path / "own.csv").write_text("a\n42\n")
    run_query(books.warehouse, f"from read_csv('{tmp_path}/own.csv'), (from fct_invoices limit 1)", "csv")
    assert "42,1," in capsys.readouterr().out
    before, file = sorted(tmp_path.rglob("*")), tmp_path / "written"
    for statement in (
        f"copy (select 1) to '{file}'",
        f"select 1; copy (select 1) to '{file}'",
        f"explain analyze copy (select 1) to '{file}'",
        f"export database '{file}'",
        f"attach '{file}' as other (read_only false)",
        f"set enable_external_access = true; copy (select 1) to '{file}'",
    ):
        with pytest.raises(NettariefError):
            run_query(books.warehouse, statement, "table")
    assert sorted(tmp_path.rglob("*")) == before
    with pytest.raises(NettariefError, match="part of the warehouse"):
        write_one(books.warehouse, 1, books.warehouse.ledger / "000001/lines.parquet")


def test_a_backup_within_a_backup_is_refused_as_a_ledger_and_found_by_restore(books, published, tmp_path):
    books.issue("2022-11")
    shutil.copytree(books.warehouse.ledger, tmp_path / "copy")
    seal = books.issue("2022-12").seal
    shutil.copytree(books.warehouse.ledger, tmp_path / "copy/ledger")
    other = Books(published, tmp_path / "other")
    shutil.copytree(tmp_path / "copy", other.warehouse.ledger)
    with pytest.raises(NettariefError, match="not in their place"):
        other.issue()
    assert "--last-invoice" in run("restore", tmp_path / "copy", "--warehouse", other.folder, expect=[1]).stderr
    run("restore", tmp_path / "copy", "--warehouse", other.folder, "--seal", seal)
    assert other.issue("2022-12").invoices == []
    other.issue("2023-01")
    run("backup", tmp_path / "backup", "--warehouse", other.folder)
    with pytest.raises(NettariefError, match="invoices were lost"):
        back_up(books.warehouse, tmp_path / "backup")


def as_format(books, version):
    """Takes from the one batch, and from the published file, what that format did not have."""
    batch = books.warehouse.ledger / "000001"
    record = json.loads((batch / "batch.json").read_text()) | {"format_version": version}
    books.change("drop view marts.fct_journal; drop table marts.dim_ledger_accounts")
    for table in ("bookings", "issues", "parties", "articles")[: 2 if version == 2 else 4]:
        (batch / f"{table}.parquet").unlink()
        del record["files"][table]
        books.change(f"drop table marts.{ledger_store.MARTS[table]}")
    invoices = (
        "select * exclude (invoice_number, series_prefix, series_number, is_for_supplier) from marts.fct_invoices"
    )
    books.change(f"create or replace table marts.fct_invoices as {invoices}")
    books.change(f"copy marts.fct_invoices to '{batch / 'invoices.parquet'}'")
    record["files"]["invoices"] = sha256(batch / "invoices.parquet")
    del record["first_month"], record["refresh"]["refresh_id"]
    (batch / "batch.json").write_text(json.dumps(record))
    books.warehouse.head.unlink()
    books.change("update audit.ledger set seal = ?", sha256(batch / "batch.json"))
    return batch


@pytest.mark.parametrize("version", [1, 2])
def test_an_older_ledger_gets_its_numbers_issues_and_entries(books, published, tmp_path, version):
    books.issue("2022-11")
    entries = books.query("from marts.fct_journal where kind = 'invoice' order by all")
    batch = as_format(books, version)
    files = {file: sha256(file) for file in batch.iterdir()}
    assert "Invoice 1" in pdf(books, 1)[0]
    upgraded = Books(published, tmp_path / "upgraded")
    shutil.copytree(books.warehouse.ledger, upgraded.warehouse.ledger)
    upgraded.issue("2022-12", by="Clerk")
    issues = "select batch, first_invoice_id, through_month, issued_by from marts.fct_issues order by 1"
    assert upgraded.texts(issues) == ["1 1 2022-11-01 None", "2 6 2022-12-01 Clerk"]
    assert upgraded.texts("select invoice_number from marts.fct_invoices order by invoice_id")[4:6] == ["5", "6"]
    upgraded.change("update marts.dim_ledger_accounts set account = 'other'")
    assert upgraded.query("from marts.fct_journal where invoice_id <= 5 order by all") == entries
    assert [sha256(upgraded.warehouse.ledger / "000001" / file.name) for file in files] == [*files.values()]


def test_a_ledger_of_format_1_goes_on_with_every_line_as_it_was(books):
    books.set_account("b", customer="Jansen")
    books.change("update intermediate.int_billing__accounts set customer_id = null")
    books.change("delete from marts.dim_parties where is_ambiguous")
    books.issue("2022-11")
    batch = as_format(books, 1)
    books.change(
        "create or replace table marts.dim_parties as select name, address, vat_number, iban from marts.dim_parties"
    )
    files, lines = {file: sha256(file) for file in batch.iterdir()}, books.mart("fct_invoice_lines")
    assert "Kade 2, Dorp" in pdf(books, 2)[0] and "as known today" in pdf(books, 2)[0]
    assert books.issue("2022-11").invoices == []
    books.issue("2022-12", date(2023, 5, 1))
    assert ({file: sha256(file) for file in batch.iterdir()}, books.mart("fct_invoice_lines")[: len(lines)]) == (
        files,
        lines,
    )
    books.change("update marts.dim_parties set address = 'Elders 9'")
    assert "Kade 2, Dorp" in pdf(books, 2)[0] and "as known on 2023-05-01" in pdf(books, 2)[0]


SERIES = """
    select list(series_number order by invoice_id) from marts.fct_invoices where series_prefix is not null
    group by series_prefix
"""


@pytest.mark.parametrize(("seed", "live_from"), [(0, None), (1, date(2022, 12, 1))])
def test_any_history_keeps_numbers_unique_and_debtors_added_up(books, published, tmp_path, seed, live_from):
    chance, sent, backup, backed_up = random.Random(seed), {}, tmp_path / "backup", 0
    patterns = sorted(set(published.texts("select pattern_id from intermediate.int_billing__accounts")))
    eans = sorted(set(published.texts("select account_id from intermediate.int_billing__accounts")))
    changes, entries, first = [], set(), live_from or date(2022, 11, 1)

    def issue(through, held=()):
        """Before it, the operator may start another series, and its accounts may change."""
        prefix = chance.choice([None, "A-", "A-", "B-"])
        books.change("update marts.dim_parties set invoice_prefix = ? where name = 'test'", prefix)
        books.change("update marts.dim_ledger_accounts set account = role || ?", chance.randrange(3))
        before = len(sent)
        books.issue(through, accept_missing=True, held=held, live_from=None if sent else live_from)
        assert not set(held) & set(
            books.texts("select lower(debtor) from marts.fct_invoices where invoice_id > ?", before)
        )
        for (numbers,) in books.query(SERIES):
            assert numbers == list(range(1, len(numbers) + 1))
        booked = set(books.query("from marts.fct_journal where kind = 'invoice'"))
        assert entries <= booked
        entries.update(booked)
        assert_journal_ties(books, first)
        invoices = {invoice[0]: invoice for invoice in books.mart("fct_invoices")}
        assert sent.items() <= invoices.items() and sorted(invoices) == list(range(1, len(invoices) + 1))
        sent.update(invoices)

    for step in range(24):
        match chance.choice(["correct", "backdate", "remove", "issue", "issue", "back up", "restore"]):
            case "correct":
                changes.append((chance.choice(eans), {"pattern_id": chance.choice(patterns)}))
            case "backdate":
                changes.append((chance.choice(eans), {"supplier": chance.choice(["Spark", "spark", "Volt", None])}))
            case "remove":
                changes.append((chance.choice(eans), {"pattern_id": "gone"}))
            case "issue":
                issue(MONTHS[min(step // 5 + bool(live_from), 3)], chance.choice([(), (), ("jansen",), ("smit",)]))
            case "back up" if sent:
                backed_up = back_up(books.warehouse, backup).last_invoice
            case "restore" if backed_up:
                new = Books(published, tmp_path / f"restored {step}")
                if backed_up < len(sent):
                    with pytest.raises(NettariefError, match="numbers would be used again"):
                        restore(new.warehouse, backup, None, len(sent))
                    continue
                restore(new.warehouse, backup, None, len(sent))
                books = new
                for ean, columns in changes:
                    books.set_account(ean, **columns)
        for ean, columns in changes[-1:]:
            books.set_account(ean, **columns)
    issue(None)
    owed = books.query(
        """
        select lower(coalesce(supplier, customer, account_id)), vat_rate, sum(amount_eur)
        from marts.fct_charges where month >= ? group by all
    """,
        first,
    )
    assert books.query("select min(month) from marts.fct_invoice_lines") == [(first,)]
    net, vat, count = Counter(), Counter(), Counter()
    for debtor, rate, own_net, own_vat in books.query("""
        select lower(debtor), vat_rate, own.net_eur, own.vat_eur
        from marts.fct_invoice_vat as own join marts.fct_invoices using (invoice_id)
    """):
        net[debtor, rate] += own_net
        vat[debtor, rate] += own_vat
        count[debtor, rate] += 1
    assert {key: total for key, total in net.items() if total} == {
        (debtor, rate): total for debtor, rate, total in owed
    }
    assert all(200 * abs(vat[key] - cents(net[key] * key[1])) <= count[key] + 1 for key in net)
    books.change("update intermediate.int_billing__accounts set pattern_id = 'gone'")
    issue(None)
    totals = "select sum(net_eur), sum(vat_eur) from marts.fct_invoices group by lower(debtor)"
    assert set(books.query(totals)) == {(0, 0)}


@pytest.mark.slow
def test_damage_in_the_work_folder_heals(published, tmp_path):
    folder, warehouse = published.folder.parent / "input", tmp_path / "warehouse"
    run("load", folder, "--warehouse", warehouse)
    emptied, garbled, *_ = sorted((warehouse / "work/landing").rglob("rows.parquet"), reverse=True)
    emptied.write_bytes(b"")
    before = garbled.stat()
    garbled.write_bytes(b"PAR1" + b"\xff" * 40 + garbled.read_bytes()[44:])
    os.utime(garbled, ns=(before.st_atime_ns, before.st_mtime_ns))
    with (warehouse / "work/build.duckdb").open("r+b") as build:
        for at in range(12_388, build.seek(0, 2), 262_144):
            build.seek(at)
            build.write(b"damage")
    done = run("refresh", folder, "--warehouse", warehouse, *cases.period, expect=[3])
    assert "is damaged. Starting afresh" in done.stderr
    assert Published(warehouse).mart("fct_charges") == published.mart("fct_charges")
