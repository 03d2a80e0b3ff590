"""The marts as BI tools meet them: joins, keys, shares of a group, and the formula of a line."""

import shutil
import subprocess
import sys
from datetime import date

import pytest

from issuing import Books
from nettarief.core.macros import macros
from nettarief.warehouse import marts
from rates import add_electricity_rates
from support import Portfolio, run

PEAK = "2026-04-15 12:00"


def portfolio(is_edited=False):
    cases = Portfolio("2026-04", "2026-04")
    add_electricity_rates(cases)
    cases.electricity("new" if is_edited else "gone", "3x25A")
    if is_edited:
        cases.electricity("another", "3x35A")
    cases.electricity("house", "3x25A", customer="Jansen" if is_edited else "Smit")
    for _ in range(2):
        cases.electricity("twice", "3x25A")
    cases.add("electricity_groups", group_id="Park", valid_from="2026-04-01", contracted_kw=1000)
    members = {
        "a": ("1000 kVA", "MS", {PEAK: 500}),
        "b": ("1000 kVA", "MS", {PEAK: 200, "2026-04-20 12:00": 400}),
        "c": ("250 kVA", "MS/LS", {PEAK: 0, "2026-04-21 12:00": 150}),
    }
    for ean, (capacity, level, spikes) in members.items():
        cases.electricity(ean, capacity, "2026-04-01", grid_level=level, group_id="Park")
        cases.load(ean, "2026-04-01", "2026-04-30", 100, spikes, minutes=60)
    cases.add("received_invoices", account_id="stranger", month="1999-05", component="energy", amount_eur=1)
    return cases


cases = portfolio()


def unmatched(published):
    queries = {
        join: macros().unmatched(f"marts.{join.fact}", join.columns, f"marts.{join.dimension}", join.key)
        for join in marts.joins()
    }
    return {join: found for join, query in queries.items() if (found := published.query(query))}


def test_a_groups_bill_goes_to_its_members(published):
    shares = "select component, string_agg(ean || ' ' || amount_eur, ', ' order by ean) from marts.fct_group_shares"
    assert dict(published.query(f"{shares} group by component")) == {
        "contracted_capacity": "a 1428.57, b 571.43, c 0.00",  # 2,000 as 500 to 200 to 0
        "peak_month": "a 1500.00, b 600.00, c 0.00",
        "energy": "a 1448.00, b 1448.00, c 1439.00",  # 72,400, 72,400 and 71,950 kWh
        "transport_fixed": "a 40.00, b 40.00, c 20.00",
        "transformer_uplift": "a 0.00, b 0.00, c 150.00",  # 150 kW x (36 - 24) / 12
    }


@pytest.mark.slow
def test_ids_last_and_every_join_holds_after_an_edit_and_an_issue_of_any_date(published, tmp_path):
    ids = "select ean, connection_id from marts.dim_connections where ean in ('house', 'a', 'twice') order by all"
    before = published.query(ids)
    assert len(set(before)) == 4
    shutil.copytree(published.folder, tmp_path / "warehouse")
    edited = portfolio(is_edited=True).refresh(tmp_path)
    assert edited.query(ids) == before
    books = Books(edited, tmp_path / "books")
    books.issue(day=date(2031, 5, 5), confirm_date=True)
    assert unmatched(books) == {}
    kinds = "select account_id, kind from marts.dim_accounts where account_id in ('Park', 'gone', 'house', 'stranger')"
    assert dict(books.query(kinds)) == {"Park": "group", "gone": "other", "house": "connection", "stranger": "other"}
    books.change("delete from intermediate.int_star__members")
    assert {join.fact for join in unmatched(books)} == {
        "fct_charge_changes",
        "fct_invoice_checks",
    }


def test_the_star_has_every_date_and_account_of_every_fact():
    """But for the findings of earlier refreshes."""
    listed = {(join.fact, join.columns) for join in marts.joins()}
    wanted = {
        (name, column)
        for name in marts.published().keys() - {"fct_finding_history"}
        for column, kind in marts.types(name).items()
        if name.startswith("fct_") and (kind == "date" or column in ("account_id", "ean", "shipper", "connection_id"))
    }
    assert wanted - listed == set()


def test_the_monthly_quantities(published):
    quantities = "select component, quantity, quantity_unit from marts.fct_revenue_monthly where category = 'MS'"
    assert {"contracted_capacity 1000 kW", "energy 216750 kWh"} <= set(published.texts(quantities))


@pytest.mark.installed
@pytest.mark.parametrize("version", ["1.0.0", "1.2.2"])
def test_a_client_of_duckdb_1_reads_every_mart(tmp_path, version):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", tmp_path / "client"]
    subprocess.run([*pip, f"duckdb=={version}"], check=True)
    published = cases.refresh(tmp_path)
    run("issue", "--warehouse", published.folder, expect=[3])
    counts = {name: len(rows) for name, rows in published.marts(with_history=True).items()}
    script = (
        f"import duckdb; assert duckdb.__version__ == '{version}';"
        f"file = duckdb.connect('{published.folder}/nettarief.duckdb', read_only=True);"
        f"print({{name: len(file.execute('from marts.' + name).fetchall()) for name in {[*counts]}}})"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path / "client", capture_output=True, text=True)
    assert done.stdout.strip() == str(counts), done.stderr
