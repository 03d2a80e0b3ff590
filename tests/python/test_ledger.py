"""The ledger through a seeded history. Each account has a random history of its own, and all share the refreshes."""

import json
import random
import resource
import shutil
import subprocess
import sys
import time

import duckdb
import pytest
from python_calamine import CalamineWorkbook

from files import text_of
from nettarief.core.hashes import sha256
from rates import add_electricity_rates
from support import Portfolio, Published, cents, run, write_csv

chance = random.Random(13)
HOSTILE = '=1+1 <script> #panic("x") *bold* $x$'
SPIKE = "2026-03-10 12:00"
STORIES = ("steady", "late", "revised", "overrun", "moved", "shrunk")
ACCOUNTS = {f"{story} {number}": story for number in range(3) for story in STORIES}


def portfolio(step):
    """The input as it is known after `step` rounds."""
    cases = Portfolio("2026-01", f"2026-{min(step + 1, 3):02}")
    add_electricity_rates(cases)
    add_electricity_rates(cases, "Repriced")
    if step >= 1:
        cases.rate("capacity", "3x25A", 36.5, "EUR/kW/year", "2026-01-11", "Repriced")
    cases.electricity("repriced", "3x25A", operator="Repriced", supplier="Supplier", customer="Household")
    for ean, story in ACCOUNTS.items():
        own = random.Random(ean)
        day, happened = f"2026-01-{own.randint(2, 28):02}", step >= own.randint(1, 2)
        row = {"contracted_kw": 400, "customer": HOSTILE if ean == "steady 0" else ean}
        if story == "moved" and happened:
            cases.electricity(ean, "630 kVA", valid_to="2026-01-01", **row)
            cases.electricity(ean, "630 kVA", "2026-01-02", **row | {"customer": f"after {ean}"})
        else:
            cases.electricity(ean, "630 kVA", **row | ({"valid_to": day} if story == "shrunk" and happened else {}))
        spikes = {f"{day} 12:00": None} if story == "late" and not happened else {}
        file = f"electricity_readings_{story}"
        cases.load(ean, "2026-01-01", "2026-03-31", own.randint(50, 300), spikes, minutes=60, file=file)
        if story == "revised" and happened:
            cases.add(
                "electricity_readings_2", ean=ean, start=f"{day}T12:00:00+01:00", kwh=own.randint(0, 390), revision=1
            )
        if story == "overrun":
            cases.files["electricity_connections"][-1] |= {
                "capacity": "2900 kVA",
                "contracted_kw": 2000,
                "grid_level": "HS/MS",
            }
            cases.add("electricity_readings_peaks", ean=ean, start=f"{SPIKE}:00+01:00", kwh=2400, revision=1)
    return cases


def issue(warehouse, day, *flags, **options):
    return run("issue", "--date", day, "--warehouse", warehouse, *flags, **{"expect": (0, 3)} | options)


def files_of(warehouse):
    return {path: sha256(path) for path in sorted(warehouse.glob("ledger/0*/*"))}


def disturbed_issues(warehouse, day):
    """Issues on a disk that fills up, and issues that are killed at a random moment."""
    for size in (200, chance.randrange(1000, 20_000), chance.randrange(50_000, 2_000_000)):
        before = files_of(warehouse)
        done = issue(
            warehouse,
            day,
            expect=[1],
            preexec_fn=lambda size=size: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
        )
        assert "disk space" in done.stderr
        assert files_of(warehouse) == before
    started = time.monotonic()
    issue(warehouse, day, "--dry-run", is_cold=True)
    usual = time.monotonic() - started
    for share in sorted(chance.uniform(0.7, 1.6) for _ in range(4)):
        command = [sys.executable, "-m", "nettarief", "issue", "--date", day, "--warehouse", str(warehouse)]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            time.sleep(usual * share)
            process.kill()


def sums(published, mart, where="true"):
    query = (
        f"select account_id, month, component, sum(amount_eur) from marts.{mart} where {where} "
        f"group by all having sum(amount_eur) != 0"
    )
    return sorted(published.query(query))


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    place = tmp_path_factory.mktemp("ledger")
    issued, files = [], {}
    for step in range(3):
        published = portfolio(step).refresh(place)
        assert published.mart("fct_invoice_lines") == issued
        disturbed_issues(published.folder, f"2026-0{step + 2}-05")
        issue(published.folder, f"2026-0{step + 2}-05")
        assert sums(published, "fct_invoice_lines") == sums(published, "fct_charges", "status = 'final'")
        assert published.mart("fct_invoice_lines")[: len(issued)] == issued
        assert files.items() <= files_of(published.folder).items()
        issued, files = published.mart("fct_invoice_lines"), files_of(published.folder)
    return published


@pytest.fixture
def copied(history, tmp_path):
    shutil.copytree(history.folder.parent, tmp_path, dirs_exist_ok=True)
    return Published(tmp_path / "warehouse")


def test_nothing_is_doubled_and_a_second_issue_adds_nothing(history):
    assert len(list(history.folder.glob("ledger/0*"))) == 3
    assert "Nothing to issue" in issue(history.folder, "2026-04-06", expect=[0]).stdout
    for mart, column in (("fct_invoice_lines", "line_id"), ("fct_invoices", "invoice_id")):
        numbers = [number for (number,) in history.query(f"select {column} from marts.{mart} order by 1")]
        assert numbers == list(range(1, len(numbers) + 1))


def test_corrections_name_their_cause(history):
    causes = history.texts(
        "select distinct split_part(account_id, ' ', 1), cause from marts.fct_invoice_lines where kind = 'reversal'"
    )
    assert set(causes) == {
        "repriced tariff",
        "revised late reading",
        "overrun overrun",
        "moved register",
        "shrunk register",
    }


def test_debtors_and_vat(history):
    assert history.texts("select distinct debtor from marts.fct_invoice_lines where account_id = 'repriced'") == [
        "Supplier"
    ]
    for net, vat, gross in history.query("select net_eur, vat_eur, gross_eur from marts.fct_invoices"):
        assert (vat, gross) == (cents(net * 21 / 100), net + vat)


def test_missing_input_credits_nothing_unless_accepted(copied):
    folder, issued = copied.folder.parent / "input", copied.mart("fct_invoice_lines")
    for name in ("peaks", "steady"):
        (folder / f"electricity_readings_{name}.csv").unlink()
    write_csv(folder / "electricity_connections.csv", portfolio(2).files["electricity_connections"][1:])
    run("refresh", folder, "--warehouse", copied.folder, "--from", "2026-02", "--to", "2026-02", expect=[3])
    shown = issue(copied.folder, "2026-05-05", expect=[3]).stdout
    assert copied.mart("fct_invoice_lines") == issued
    for reason in ("has an error finding", "no longer in the input", "ends earlier", "electricity_readings_peaks.csv"):
        assert reason in shown
    issue(copied.folder, "2026-05-05", "--accept-missing", expect=[3])
    credited = copied.texts(
        "select distinct split_part(account_id, ' ', 1), month from marts.fct_invoice_lines where "
        "invoice_date = '2026-05-05'"
    )
    assert sorted(credited) == ["overrun 2026-02-01", "repriced 2026-02-01"]


def test_a_damaged_ledger_is_refused_until_it_is_restored(copied, tmp_path):
    ledger = copied.folder / "ledger"
    shutil.copytree(ledger, tmp_path / "backup")
    for damage in (
        lambda: shutil.rmtree(ledger / "000003"),
        lambda: shutil.rmtree(ledger / "000001"),
        lambda: (ledger / "000002/lines.parquet").write_bytes(b"other"),
        lambda: (ledger / "000002/batch.json").write_text((ledger / "000002/batch.json").read_text() + " "),
        lambda: shutil.rmtree(ledger),
    ):
        damage()
        assert "is damaged" in issue(copied.folder, "2026-05-05", expect=[1]).stderr
        shutil.copytree(tmp_path / "backup", ledger, dirs_exist_ok=True)
    assert "Nothing to issue" in issue(copied.folder, "2026-05-05").stdout


def test_an_invoice_renders_with_its_text_as_text(history, tmp_path):
    ((number, gross),) = history.query(
        "select invoice_id, gross_eur from marts.fct_invoices where debtor = ? order by 1 limit 1", HOSTILE
    )
    run("invoice", number, tmp_path / "invoice.pdf", "--warehouse", history.folder)
    assert HOSTILE in text_of(tmp_path / "invoice.pdf")
    assert f"To pay {gross:,}" in text_of(tmp_path / "invoice.pdf")


@pytest.fixture(scope="module")
def dossier(history):
    run("dossier", history.folder.parent / "dossier", "--year", 2026, "--warehouse", history.folder)
    return history.folder.parent / "dossier"


def test_the_dossier_reconciles_and_verifies(history, dossier):
    ((total,),) = history.query("select sum(amount_eur) from marts.fct_charges")
    assert f"{total:,}" in text_of(dossier / "dossier.pdf")
    book = CalamineWorkbook.from_path(dossier / "dossier.xlsx")
    assert book.get_sheet_by_name("From charges to ledger").to_python()[-1] == [
        "Total",
        float(total),
        0,
        float(total),
        0,
        0,
    ]
    # 19 connections for three months, less two months of the three that ended in January.
    assert book.get_sheet_by_name("From register to charges").to_python()[1] == ["electricity", 51, 51, 0, 0, 0]
    for litter in (".DS_Store", "~$dossier.xlsx", "data/.~lock.charges#"):
        (dossier / litter).touch()
    assert "The dossier holds" in run("verify", dossier).stdout


def test_verify_rebuilds_and_names_what_the_input_changes(history, dossier, tmp_path):
    shutil.copytree(history.folder.parent / "input", tmp_path / "input")
    shutil.copytree(history.folder, tmp_path / "input/warehouse", ignore=shutil.ignore_patterns("work"))
    dossier = shutil.copytree(dossier, tmp_path / "input/dossier")
    write_csv(
        tmp_path / "input/tariffs_2.csv",
        [portfolio(2).files["tariffs"][-1] | {"component": "metering", "unit": "EUR/year"}],
    )
    lines = run("verify", dossier, "--input", tmp_path / "input", expect=[1]).stdout.splitlines()
    assert lines[0] == "input file tariffs_2.csv: was added"
    assert {(line.split()[1], line.split()[3]) for line in lines[1:]} == {("repriced", "metering")}


def rewrite(file, query):
    duckdb.execute(f"copy ({query.replace('FILE', repr(str(file)))}) to '{file}.new' (format parquet)")
    file.with_name(f"{file.name}.new").replace(file)


@pytest.mark.parametrize(
    ("file", "change", "complaint"),
    [
        (
            "data/charges.parquet",
            "select * replace (amount_eur + if(line_id = 7, 0.01, 0) as amount_eur) from FILE",
            "line 7 (",
        ),
        ("data/charges.parquet", "select * replace (if(line_id = 7, 'x', customer) as customer) from FILE", "line 7 ("),
        ("data/charges.parquet", "from FILE where line_id != 7", "line_id 7 is missing"),
        (
            "ledger/000001/lines.parquet",
            "select * replace (amount_eur + if(line_id = 3, 1, 0) as amount_eur) from FILE",
            "line 3 (",
        ),
        (
            "ledger/000002/invoices.parquet",
            "select * replace (vat_eur + 1 as vat_eur) from FILE",
            "does not equal its lines",
        ),
    ],
)
def test_verify_names_an_altered_line_even_under_a_forged_manifest(dossier, tmp_path, file, change, complaint):
    folder = shutil.copytree(dossier, tmp_path / "dossier")
    rewrite(folder / file, change)
    assert f"{file}: was altered" in run("verify", folder, expect=[1]).stdout
    manifest = json.loads((folder / "manifest.json").read_text())
    manifest["files"][file] = sha256(folder / file)
    (folder / "manifest.json").write_text(json.dumps(manifest))
    (folder / "manifest.json.sha256").write_text(sha256(folder / "manifest.json"))
    assert complaint in run("verify", folder, expect=[1]).stdout
