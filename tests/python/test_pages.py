"""The report's files and the served pages, on the example."""

import csv
import io
import re
import shutil
import subprocess
import sys
from decimal import Decimal
from html import unescape
from http.client import HTTPConnection
from urllib.parse import quote, urlsplit

import duckdb
import pytest
import yaml

from browser import browser_page, wait_for_charts
from nettarief.outputs.language import Language
from nettarief.outputs.quote import write_quote
from nettarief.pages import render
from nettarief.pages.panels import boards
from nettarief.pages.report import ACCOUNT
from nettarief.pages.scope import Filters, open_scope
from nettarief.warehouse.folder import Warehouse
from support import EAN, NAME, ROOT, run

DEPOT = "879999900000000055"
PATHS = ["/", f"/account/{DEPOT}", f"/account/{EAN}", *(f"/{name}?q=example" for name in boards() if name != ACCOUNT)]


def total(example, where="true"):
    return example.query(f"select sum(amount_eur) from marts.fct_charges where {where}")[0][0]


@pytest.fixture(scope="module")
def report(example, tmp_path_factory):
    out = tmp_path_factory.mktemp("report")
    run("report", out, "--account", EAN, "--warehouse", example.folder)
    return {page.stem: page for page in out.glob("*.html")}


def test_the_report_has_exact_amounts_and_keeps_text_as_text(example, report):
    texts = {name: page.read_text(encoding="utf-8") for name, page in report.items()}
    assert f"{total(example):,}" in texts["index"]
    assert "&lt;img src=x&gt;" in texts["index"]
    assert "=1+1 &lt;script&gt;" in texts["connection"]
    assert "It has no interval readings" in texts["connection"]
    assert "No scenario has been run" in texts["scenarios"]
    assert not [name for name, text in texts.items() if re.search(r"<script>|<img|(src|href)=.http|url\(.?http", text)]


def test_every_board_reads_the_marts_that_its_exposure_declares():
    exposures = {one["name"]: one for one in yaml.safe_load((ROOT / "models/_exposures.yml").read_bytes())["exposures"]}
    for name, board in boards().items():
        queries = " ".join(panel["sql"] for panel in board["panels"])
        assert not re.search(r"\b(raw|staging|intermediate|seeds|audit)\.", queries)
        read = {f"ref('{mart}')" for mart in re.findall(r"marts\.(\w+)", queries)}
        assert board.get("per_scenario") or read <= set(exposures[name.replace("-", "_")]["depends_on"])


def test_no_page_or_quote_lacks_a_translation(example, tmp_path):
    warehouse, tr = Warehouse.at(example.folder), Language("nl")
    for name in boards():
        with open_scope(warehouse, Filters(account=DEPOT if name == ACCOUNT else None, q="e")) as scope:
            render.html(scope, tr, [render.fill(warehouse, scope, name, tr)], [])
    for work in example.texts("select distinct work_id from marts.fct_quotes"):
        write_quote(warehouse, work, tmp_path / "quote.pdf", tr)
    assert tr.untranslated == set()


class Site:
    def __init__(self, folder, address):
        self.folder, self.address = folder, address

    def get(self, path, status=200, **headers):
        connection = HTTPConnection(urlsplit(self.address).netloc)
        connection.request("GET", path, headers=headers)
        with connection.getresponse() as response:
            text = response.read().decode("utf-8-sig")
        assert response.status == status, text
        return text

    def table(self, path):
        """The first download on a page."""
        link = unescape(re.search(r'href="(\?[^"]*csv=[^"]*)"', self.get(path))[1])
        return list(csv.DictReader(io.StringIO(self.get(urlsplit(path).path + link))))


@pytest.fixture(scope="module")
def site(example, tmp_path_factory):
    folder = tmp_path_factory.mktemp("served") / "warehouse"
    shutil.copytree(example.folder, folder)
    command = [sys.executable, "-m", "nettarief", "serve", "--warehouse", folder, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield Site(folder, re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0])
        finally:
            server.terminate()


def test_filters_and_downloads_agree_with_the_marts(example, site):
    assert f"{total(example):,}" in site.get("/")
    assert f"{total(example):,}".translate(str.maketrans(",.", ".,")) in site.get("/?language=nl")
    part = total(example, "operator = 'Example' and commodity = 'gas' and month between '2026-02-01' and '2026-03-01'")
    narrowed = "?operator=Example&commodity=gas&first=2026-02&last=2026-03"
    assert f"{part:,}" in site.get(f"/{narrowed}")
    rows = site.table(f"/accounts{narrowed}")
    assert sum(Decimal(row["EUR"]) for row in rows) == part
    assert [row["Customer"] for row in rows if row["Account"] == EAN] == [f"'{NAME}"]


def test_pages_of_a_table_leave_nothing_out(site):
    shown, path = [], "/accounts"
    while path:
        text = site.get(path)
        shown += re.findall(r'href="/account/([^"?]+)', text)
        following = re.search(r'rel="next" href="([^"#]+)', text)
        path = following and "/accounts" + unescape(following[1])
    assert 'rel="prev"' in text
    assert shown == [quote(row["Account"], safe="") for row in site.table("/accounts")]


def test_search_takes_text_as_text(site):
    assert f"/account/{DEPOT}" in site.get("/search?q=BUS+depot")
    assert f"/account/{DEPOT}" in site.get(f"/search?q={DEPOT}")
    found = site.get(f"/search?q={quote(NAME)}")
    assert f"/account/{EAN}" in found and "<script>alert" not in found
    for text in ("%", "' or true --"):
        assert "Nothing was found" in site.get(f"/search?q={quote(text)}")


def test_what_is_refused(site):
    site.get("/account/nobody", 404)
    site.get("/no-such-page", 404)
    site.get("/?first=soon", 400)
    site.get("/?page=0", 400)
    site.get("/", 400, Host="nettarief.invalid")


def test_a_new_release_shows_without_a_restart(site):
    assert "Example bus depot" in site.get(f"/account/{DEPOT}")
    draft = shutil.copy(site.folder / "nettarief.duckdb", site.folder / "draft.duckdb")
    with duckdb.connect(str(draft)) as connection:
        connection.execute("update audit.refresh set refreshed_at_utc = '2031-01-02 03:04'")
    draft.replace(site.folder / "nettarief.duckdb")
    assert "2031-01-02 03:04" in site.get("/")
    # The server has let go of the file, or this would not get its lock.
    duckdb.connect(str(site.folder / "nettarief.duckdb")).close()


@pytest.mark.browser
def test_from_a_search_to_a_peak(example, site):
    (peak,) = example.lines(DEPOT, "peak_month", "peak_value", "2026-01")
    with browser_page() as page:
        page.goto(site.address)
        page.get_by_role("searchbox").fill("bus depot")
        page.keyboard.press("Enter")
        page.get_by_role("link", name=DEPOT).click()
        wait_for_charts(page)
        marked = page.locator("g.marked_marks path").first
        marked.hover()
        tooltip = page.locator("#vg-tooltip-element.visible").inner_text()
        assert "Billed peak" in tooltip and peak in tooltip
        marked.click()
        page.wait_for_url(re.compile("day=2026-01"))
        assert page.problems == []


CLIPPED = """() => [...document.querySelectorAll("main td, main th, main dd, nav a, .chart text")].filter(one => {
    const box = one.getBoundingClientRect(), frame = (one.closest("svg") || document.body).getBoundingClientRect();
    return box.width && getComputedStyle(one).opacity != 0
        && (box.left < frame.left - 1 || box.right > frame.right + 1 || one.textContent.endsWith("…"));
}).map(one => one.textContent)"""


@pytest.mark.browser
@pytest.mark.parametrize(("width", "language"), [(1280, "en"), (390, "nl")])
def test_nothing_is_clipped(site, width, language):
    with browser_page(width) as page:
        for path in PATHS:
            page.goto(f"{site.address}{path}{'&' if '?' in path else '?'}language={language}")
            wait_for_charts(page)
            assert page.evaluate(CLIPPED) == [], path
        assert page.problems == []


@pytest.mark.browser
def test_a_browser_draws_the_reports_charts(example, report, tmp_path):
    run("report", tmp_path / "all.html", "--warehouse", example.folder)
    with browser_page() as page:
        for file in [*report.values(), tmp_path / "all.html"]:
            page.goto(file.as_uri())
            wait_for_charts(page)
        assert page.locator("svg.marks").count() > 10
        assert page.problems == []
