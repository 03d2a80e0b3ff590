"""The pages and the claim, on input with faults."""

import re

import lxml.html
import pytest
from pypdf import PdfReader

import crawler
from nettarief.outputs import messages
from nettarief.outputs.language import Language
from rates import add_electricity_rates
from served import serving, text_of
from support import Portfolio, run, write_csv

cases = Portfolio("2026-03", "2026-04")
DAYS = "2026-03-01", "2026-04-30"
add_electricity_rates(cases)
cases.electricity("gap", "630 kVA", contracted_kw=400, customer="Gap & Co")
cases.load("gap", DAYS[0], "2026-03-31", 320, minutes=60)
cases.electricity("whole", "630 kVA", contracted_kw=400, customer="Whole")
cases.load("whole", *DAYS, 320, minutes=60)
cases.electricity("unpriced", "3x25A", valid_to="2026-04-10", operator="Partial", customer="First")
cases.electricity("unpriced", "3x25A", "2026-04-11", operator="Partial", customer="Second")
cases.rate("capacity", "small", 73, "EUR/kW/year", operator="Partial")
cases.electricity("moved", "3x25A", valid_to="2026-03-10", customer="Leaver")
cases.electricity("moved", "3x25A", "2026-03-11", customer="Newcomer")
cases.electricity("held", "big")
cases.electricity("home", "3x25A", supplier="Power Ltd")
cases.add("electricity_groups", group_id="park", valid_from=DAYS[0], contracted_kw=500)
cases.electricity("member", "630 kVA", DAYS[0], grid_level="MS", group_id="park")
cases.load("member", *DAYS, 100, {"2026-04-08 12:00": None}, minutes=60)
for account, month, component, amount, number in [
    ("gap", "2026-03", "contracted_capacity", 1000, "F-1"),  # 800 is due.
    ("gap", "2026-03", "transport_fixed", 40.5, "F-1"),  # 40
    ("gap", "2026-03", "peak_month", 900, "F-1"),  # 960
    ("gap", "2026-04", "contracted_capacity", 1000, "F-2"),
    ("home", "2026-04", "network_total", 40, "F-5"),  # 30 days at 1.05
    ("member", "2026-03", "peak_month", 77, "F-3"),
    ("park", "2026-04", "peak_month", 400, "F-4"),  # 300, on readings with a gap.
]:
    row = {"month": month, "component": component, "amount_eur": amount, "invoice_number": number}
    cases.add("received_invoices", account_id=account, **row)


@pytest.fixture(scope="module")
def site(published):
    with serving(published.folder) as served:
        yield served


def tiles(page):
    return {text_of(one[0]): text_of(one[1]) for one in page.xpath("//dl/div")}


def test_what_lacks_readings_or_a_rate_is_incomplete_in_every_total(site):
    statuses = {row["Account"]: row["Status"] for row in site.table("/accounts")}
    assert statuses["whole"] == "final"
    assert all("incomplete" in statuses[account] for account in ("gap", "unpriced", "park"))
    for path in ("/", "/accounts", "/account/gap", "/account/unpriced", "/account/park", "/?operator=Partial"):
        assert tiles(site.page(path))["Status"] == "Incomplete", path
    assert "Status" not in tiles(site.page("/account/gap?last=2026-03"))
    assert "may be incomplete" in site.get("/account/member") and "(removed)" not in site.get("/account/gap")
    assert "EUR 200.50 too much" in text_of(site.page("/account/gap")) and "judged yet: " in site.get("/savings")
    assert "Nothing could be billed" in site.get("/account/held")
    assert "Differences against provisional amounts, EUR" in tiles(site.page("/"))
    assert "incomplete" in tiles(site.page("/differences?status=provisional"))["Status"]


def test_each_customer_has_its_own_amount(site):
    # A day costs 0.10 + 0.05 + 0.80 + 0.10.
    rows = [(row["Customer"], row["EUR"]) for row in site.table("/accounts") if row["Account"] == "moved"]
    assert rows == [("Newcomer", "53.55"), ("Leaver", "10.50")]


def test_an_operators_filter_keeps_its_groups_errors(site):
    assert "park" in {row["Account"] for row in site.table("/findings?operator=Test&severity=error")}
    assert "park" not in {row["Account"] for row in site.table("/findings?operator=Partial")}


@pytest.mark.slow
def test_a_crawl_of_input_with_faults(site):
    paths = ["/", "/?operator=Test", "/?first=2026-04&commodity=electricity", "/savings?first=2026-04", "/data-quality"]
    assert crawler.check_links(site, paths) > 60
    crawler.check_nothing_stays(site, ["/savings", "/differences", "/contracts"], "operator=Nobody", "operator")


def test_no_finding_stays_english(published):
    tr = Language("nl")
    for code, message in published.query("select code, message from marts.fct_findings"):
        assert not re.search(r"(?i)\b(the|and|no|not|row)\b", messages.finding(code, message, tr)), message
    assert tr.untranslated == set()


def test_one_accounts_page_has_no_other_customer(published, tmp_path):
    def only(account, *options):
        run("report", tmp_path / "one.html", "--only", account, *options, "--warehouse", published.folder)
        return text_of(lxml.html.parse(tmp_path / "one.html").getroot())

    page = only("moved")
    assert "Newcomer" in page and "53.55" in page
    assert not [other for other in ("Leaver", "10.50", "Gap & Co", "Portfolio") if other in page]
    assert "which is incomplete" in only("unpriced")  # It has only a month that was shared.
    page = only("moved", "--customer", "leaver")
    assert "10.50" in page and "Newcomer" not in page


def test_a_claim_has_only_what_is_certain(published, tmp_path):
    told = run("claim", "gap", tmp_path / "claim.pdf", "--warehouse", published.folder).stdout
    letter, annex = (" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "claim.pdf").pages)
    assert all(text in letter for text in ("Gap & Co", "F-1", "1,000.00 800.00 200.00", "42.00", "EUR 242.00", "3.1"))
    assert "F-2" not in letter and "40.50" not in letter and "too little" in letter
    assert "400 kW x 24 EUR/kW/year x 1/12" in annex
    assert "provisional, incomplete or in doubt" in told and "below --threshold: EUR 0.50" in told
    lower = "--threshold", "0.5", "--language", "nl"
    assert "EUR 200.50" in run("claim", "gap", tmp_path / "nl.pdf", *lower, "--warehouse", published.folder).stdout
    assert "EUR 8.50" in run("claim", "home", tmp_path / "home.pdf", "--warehouse", published.folder).stdout
    letter, annex = (page.extract_text() for page in PdfReader(tmp_path / "home.pdf").pages)
    assert "Power Ltd" in letter and "Capacity charge: 4 kW" in annex
    refused = run("claim", "park", tmp_path / "none.pdf", "--warehouse", published.folder, expect=(1,))
    assert "nothing to claim" in refused.stderr and not (tmp_path / "none.pdf").exists()


@pytest.mark.slow
def test_a_scenario_says_what_it_changes_leaves_out_and_when_it_is_stale(published, site, tmp_path):
    folder = published.folder.parent / "input"
    run("compare", folder, "group-proposal", "--warehouse", published.folder, expect=(3,))
    page = text_of(site.page("/scenarios"))
    assert "on either side: 5" in page and "group_capacity_factor" in page and "out of date" not in page
    write_csv(folder / "parameters.csv", [{"name": "whole_kw", "valid_from": "2030-01-01", "value": 1}])
    run("refresh", folder, "--warehouse", published.folder, *cases.period, expect=(3,))
    assert "out of date" in site.get("/scenarios")


@pytest.mark.slow
def test_the_page_of_a_bill_has_every_line_of_two_years_and_names_no_table(published, tmp_path):
    given = Portfolio("2024-01", "2025-12")
    given.load("shop", "2024-01-01", "2025-12-31", 320, {"2024-05-05 12:00": None, "2025-06-06 12:00": 450}, minutes=60)
    options = "--operator", "Test", "--capacity", "630 kVA", "--contracted-kw", 400, "--report", tmp_path / "bill.html"
    export = (given.write(tmp_path) / "electricity_readings.csv").rename(tmp_path / "export.csv")
    done = run("bill", export, *options, "--tariffs", published.folder.parent / "input/tariffs.csv", expect=(3,))
    assert done.stdout.split("\n")[2].startswith("Total: EUR ")
    page = lxml.html.parse(tmp_path / "bill.html").getroot()
    assert len(page.xpath("//section[@data-panel='10']//tr[td]")) == 24 * 5
    assert "have no reading" in text_of(page) and not re.findall(r"\b[a-z]+_[a-z_]+\b|marts", text_of(page))
