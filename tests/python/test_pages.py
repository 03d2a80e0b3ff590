"""The report's files and the served pages, on the example."""

import csv
import io
import re
import shutil
from decimal import Decimal
from html import unescape
from urllib.parse import quote

import duckdb
import pytest
import yaml
from playwright.sync_api import expect
from pypdf import PdfReader

import crawler
from browser import browser_page, wait_for_charts
from nettarief.outputs.language import Language
from nettarief.outputs.quote import write_quote
from nettarief.pages import render
from nettarief.pages.filters import Filters
from nettarief.pages.panels import boards
from nettarief.pages.report import ACCOUNT
from nettarief.pages.scope import open_scope, read_by, views
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.marts import of_history
from served import serving, text_of
from support import EAN, NAME, ROOT, run

DEPOT, COLD_STORE, GROUP, JOINERY = "879999900000000055", "879999900000000048", "Business park", "879999900000000093"
# Also: the 600-hour tariff, a weighted peak, gas with day contracts, and a shipper.
KINDS = [
    DEPOT,
    COLD_STORE,
    GROUP,
    JOINERY,
    "879999900000000079",
    "879999900000000086",
    "879999900000000215",
    "Example Trading",
]
PATHS = [
    "/",
    *(f"/account/{quote(one)}" for one in (COLD_STORE, GROUP, EAN)),
    *(f"/{name}?q=example" for name in boards() if name != ACCOUNT),
]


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
    assert "Monthly figures" not in texts["connection"] and "Contract advice" not in texts["connection"]
    assert "No scenario has been run" in texts["scenarios"]
    assert not [name for name, text in texts.items() if re.search(r"<script>|<img|(src|href)=.http|url\(.?http", text)]


def marts_behind(query):
    own = [
        {name.partition(".")[2]} if "." in name else marts_behind(views()[name]["sql"])
        for name in read_by(query)
        if name != "load_curve"
    ]
    return set().union(*own)


def test_every_board_reads_the_marts_that_its_exposure_declares():
    exposures = {one["name"]: one for one in yaml.safe_load((ROOT / "models/_exposures.yml").read_bytes())["exposures"]}
    for name, board in boards().items():
        queries = " ".join(panel["sql"] for panel in board["panels"])
        assert not re.search(r"\b(raw|staging|intermediate|seeds|audit)\.", queries)
        read = {f"ref('{mart}')" for mart in marts_behind(queries) - of_history().keys()}
        assert board.get("per_scenario") or read <= set(exposures[name.replace("-", "_")]["depends_on"])


def test_no_page_or_quote_lacks_a_translation(example, tmp_path):
    warehouse, tr = Warehouse.at(example.folder), Language("nl")
    for name, account in [(name, None) for name in boards() if name != ACCOUNT] + [(ACCOUNT, one) for one in KINDS]:
        with open_scope(warehouse, Filters(account=account, q="e")) as scope:
            render.html(scope, tr, [render.fill(warehouse, scope, name, tr)], [])
    for work in example.texts("select distinct work_id from marts.fct_quotes"):
        write_quote(warehouse, work, tmp_path / "quote.pdf", tr)
    assert tr.untranslated == set()


@pytest.fixture(scope="module")
def site(example, tmp_path_factory):
    folder = tmp_path_factory.mktemp("served") / "warehouse"
    shutil.copytree(example.folder, folder)
    with serving(folder) as served:
        yield served


def test_filters_and_downloads_agree_with_the_marts(example, site):
    assert f"{total(example):,}" in site.get("/")
    assert f"{total(example):,}".translate(str.maketrans(",.", ".,")) in site.get("/?language=nl")
    part = total(example, "operator = 'Example' and commodity = 'gas' and month between '2026-02-01' and '2026-03-01'")
    narrowed = "?operator=Example&commodity=gas&first=2026-02&last=2026-03"
    assert f"{part:,}" in site.get(f"/{narrowed}")
    assert site.page(f"/{narrowed}").xpath("//option[@selected]/text()") == ["Example", "Gas", "Feb 2026", "Mar 2026"]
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
    for text in ("dépot, bus", "8799 9990 0000 0000 55", "depot&operator=Stedin&commodity=gas"):
        assert f"/account/{DEPOT}" in site.get(f"/search?q={quote(text, safe='&=')}"), text
    for text in ("%", "' or true --"):
        assert "Nothing was found" in site.get(f"/search?q={quote(text)}")


def test_what_is_refused(site):
    site.get("/account/nobody", 404)
    site.get("/no-such-page", 404)
    site.get("/?first=soon", 400)
    site.get("/?page=0", 400)
    site.get("/", 400, Host="nettarief.invalid")


def test_the_page_says_why_may_cost_more_than_april_and_what_the_overrun_cost(example, site):
    page = site.page(f"/account/{COLD_STORE}?first=2026-05&last=2026-05")
    more = total(example, f"account_id = '{COLD_STORE}' and month = '2026-05-01'")
    more -= total(example, f"account_id = '{COLD_STORE}' and month = '2026-04-01'")
    answer = text_of(page.find_class("answer")[0]).replace(" .", ".")
    assert f"May 2026 cost EUR {more:,} more than Apr 2026" in answer and "kWh)" in answer
    (raised,), (before,) = (
        example.lines(COLD_STORE, "contracted_capacity", "amount_eur", f"2026-0{n}") for n in (5, 4)
    )
    (overrun,) = re.findall(r"above the contract cost EUR ([\d.]+)", answer)
    assert abs(Decimal(overrun) - (Decimal(raised) - Decimal(before))) <= Decimal("0.01")


def test_over_several_months_the_page_says_that_it_tells_the_largest_change(example, site):
    months = {n: total(example, f"account_id = '{COLD_STORE}' and month = '2026-0{n}-01'") for n in (4, 5, 6)}
    assert months[5] - months[4] > abs(months[6] - months[5])
    answer = text_of(site.page(f"/account/{COLD_STORE}?first=2026-05&last=2026-06").find_class("answer")[0])
    assert f"May 2026 changed most: it cost EUR {months[5] - months[4]:,} more than Apr 2026" in answer


@pytest.mark.parametrize("language", ["en", "nl"])
def test_a_series_looks_the_same_in_the_year_and_in_the_day(site, language):
    *_, year, day = (
        {entry.text_content(): dict(entry.find("svg")[0].attrib) for entry in legend}
        for legend in site.page(f"/account/{COLD_STORE}?language={language}").find_class("legend")
    )
    shared = year.keys() & day.keys()
    assert len(shared) == 3  # Both contracts, and the peak.
    assert [year[name] for name in shared] == [day[name] for name in shared]
    assert len({str(look) for look in year.values()}) == len(year)


def test_a_gap_is_no_line_of_load(site):
    rows = list(csv.DictReader(io.StringIO(site.get("/account/879999900000000024?day=2026-06-09&csv=3"))))
    assert sum(row["Series"] == "Load" and not row["kW"] for row in rows) == 14 * 4
    assert {row["Series"] for row in rows} >= {"Agreed contract", "Readings are missing"}


def test_a_group_has_its_joint_curve_and_its_members(example, site):
    rows = list(csv.DictReader(io.StringIO(site.get(f"/account/{quote(GROUP)}?csv=2"))))
    highest = max(Decimal(row["kW"]) for row in rows if row["Series"] == "Highest of the day")
    assert highest == max(map(Decimal, example.lines(GROUP, "peak_month")))
    assert f"/account/{JOINERY}" in site.get(f"/account/{quote(GROUP)}")
    assert f"/account/{quote(GROUP)}" in site.get(f"/account/{JOINERY}")
    assert "Unknown account" not in site.get(f"/account/{quote(GROUP)}?first=2026-01&last=2026-01")


def test_a_dutch_page_has_dutch_findings_errors_and_downloads(site):
    assert "verhoogde het contract van 560 kW" in site.get("/findings?language=nl")
    assert "Een btw-tarief" in site.get("/data-quality?language=nl")
    assert site.get("/nergens?language=nl", 404) == "Deze pagina bestaat niet."
    (link,) = site.page("/accounts?language=nl&commodity=gas").xpath("//a[contains(@href, 'csv=0')]/@href")
    assert re.search(r'\n"=""\d{18}""";[^\n]*\d,\d\d;Definitief', site.get(f"/accounts{link}"))
    assert site.headers["Content-Disposition"].endswith('-per-rekening-gas.csv"')
    assert re.search(r"\n\d{18},[^\n]*\d\.\d\d,final", site.get("/accounts?language=nl&csv=0"))


@pytest.mark.slow
def test_a_crawl_of_the_example(site):
    assert (
        crawler.check_links(site, ["/", "/?commodity=gas&first=2026-03&last=2026-03", "/savings", "/data-quality"]) > 80
    )
    paths = [f"/{name}" for name in boards() if name not in (ACCOUNT, "search")]
    for narrowed, name in {"operator=Nobody": "operator", "commodity=none": "commodity"}.items():
        crawler.check_nothing_stays(site, paths, narrowed, name)
    accounts = [f"/account/{quote(one)}" for one in KINDS]
    crawler.check_nothing_stays(site, paths + accounts, "first=2011-01&last=2011-01", "period")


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
@pytest.mark.parametrize(("width", "language"), [(1280, "en"), (390, "nl")])
def test_on_paper_charts_keep_december_and_tables_stay_tables(site, width, language):
    with browser_page(width) as page:
        page.goto(f"{site.address}/account/{COLD_STORE}?language={language}")
        wait_for_charts(page)
        sheets = PdfReader(io.BytesIO(page.pdf(format="A4"))).pages
    assert len(sheets) <= 6
    # Text beyond the paper's edge is not in the file. Only a chart has these months side by side.
    assert re.search(r"(?i)nov\s*2026\s*dec\s*2026", sheets[0].extract_text())


@pytest.mark.browser
def test_on_paper_of_several_lengths_a_short_table_stays_with_its_title(site):
    with browser_page() as page:
        page.goto(f"{site.address}/account/{quote(GROUP)}")
        wait_for_charts(page)
        openings = tuple("".join(text.split()) for text in page.locator("h3, h3 + p.quiet").all_inner_texts())
        for millimetres in range(246, 282, 6):
            page.add_style_tag(content=f"@page {{ size: 210mm {millimetres}mm; }}")
            for sheet in PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages:
                assert not "".join(sheet.extract_text().split()).endswith(openings), millimetres


@pytest.mark.browser
def test_back_shows_the_filter_of_the_rows(site):
    with browser_page() as page:
        page.goto(site.address)
        page.locator("select[name=operator]").select_option("Stedin")
        page.get_by_role("button", name="Filter").click()
        page.wait_for_url(re.compile("operator=Stedin"))
        page.go_back()
        expect(page.locator("select[name=operator]")).to_have_value("")


@pytest.mark.browser
def test_a_browser_draws_the_reports_charts(example, report, tmp_path):
    run("report", tmp_path / "all.html", "--warehouse", example.folder)
    with browser_page() as page:
        for file in [*report.values(), tmp_path / "all.html"]:
            page.goto(file.as_uri())
            wait_for_charts(page)
        assert page.locator("svg.marks").count() > 10
        assert page.problems == []
