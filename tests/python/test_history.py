"""One warehouse through five refreshes: what each changed and why, and what can be had back."""

import json
import shlex
import shutil
from decimal import Decimal

import pytest

from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.history_store import History
from rates import add_electricity_rates
from support import Portfolio, Published, run

HOSTILE = "<script>alert(1)</script>"
NOON = "2026-01-15 12:00"


def expectation(kind, **arguments):
    return {"type": f"expect_{kind}", "kwargs": arguments}


def portfolio(step):
    """Step 2 changes a reading, 3 a rate and 4 the register. Step 5 changes all three, and the period."""
    cases = Portfolio("2026-01", "2026-03" if step == 5 else "2026-02")
    add_electricity_rates(cases)
    cases.rate("capacity", "3x25A", {1: 73, 2: 73, 5: 146}.get(step, 109.5), "EUR/kW/year")
    if step == 5:
        cases.rate("contracted_capacity", "MS", 30, "EUR/kW/year", "2026-02-01", source="new")
        next(row for row in cases.files["tariffs"] if row["rate"] == 24)["valid_to"] = "2026-01-31"
    for number in range(3):
        cases.electricity(f"house {number}", "3x25A", customer=HOSTILE, supplier="Spark")
    cases.electricity("plant", "630 kVA", contracted_kw={4: 450, 5: 500}.get(step, 400), customer="Plant")
    spike = {1: 100, 5: 300}.get(step, 200)
    cases.load("plant", "2026-01-01", "2026-03-31", 100, {NOON: spike}, minutes=60)
    cases.electricity("gap", "630 kVA", "2026-02-01", valid_to="2026-02-28", contracted_kw=400)
    gaps = dict.fromkeys(f"2026-02-1{day} 12:00" for day in range(min(step, 2)))
    cases.load("gap", "2026-02-01", "2026-02-28", 10, gaps, minutes=60, file="electricity_readings_gap")
    cases.add("received_invoices", account_id="plant", month="2026-01", component="transport_fixed", amount_eur=45)
    return cases


SUITES = {
    "fct_charges": [
        expectation("column_values_to_be_between", column="amount_eur", max_value=500),
        expectation("column_values_to_be_between", column="month", min_value="2026-01-01"),
        expectation("column_values_to_be_in_set", column="customer", value_set=["Plant"]),
        expectation("column_values_to_not_be_null", column="nonsense"),
        expectation("column_values_to_be_null", column="rate", row_condition="rate < 0", condition_parser="pandas"),
    ],
    "fct_quotes_none": [expectation("column_values_to_be_unique", column="work_id")],
    "fct_charge_changes": [expectation("table_row_count_to_be_between", max_value=1000)],
}


def files_of(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class Story(Published):
    def __init__(self, place):
        super().__init__(place / "warehouse")
        self.input, self.seen = place / "input", {}

    def run(self, *arguments, **options):
        return run(*arguments, "--warehouse", self.folder, **options)

    def refresh(self, step, *flags):
        cases = portfolio(step)
        cases.write(self.input)
        done = self.run("refresh", self.input, *cases.period, *flags, expect=(0, 3))
        changes = "select account_id, month(month), component, effect, change_eur, cause from marts.fct_charge_changes"
        self.seen[step] = {
            "done": done,
            "changes": sorted(self.texts(changes)),
            "detail": json.loads(self.run("changes", "--json").stdout),
            "files": files_of(self.input),
            "lines": self.mart("fct_charges"),
        }


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    story = Story(tmp_path_factory.mktemp("history"))
    (story.input / "expectations").mkdir(parents=True)
    for name, listed in SUITES.items():
        (story.input / f"expectations/{name}.json").write_text(json.dumps({"name": name, "expectations": listed}))
    story.refresh(1)
    story.run("issue", "--date", "2026-03-05", expect=[3])
    (gap,) = story.texts("select finding_id from marts.fct_findings where code = 'missing_readings'")
    story.refresh(2, "--json")
    story.run("dossier", story.folder.parent / "dossier")
    story.run("acknowledge", gap.lower(), "--reason", 'The meter was "off", for a day', "--by", "Billing")
    story.refresh(3)
    story.refresh(4)
    story.run("issue", "--date", "2026-03-06", expect=[3])
    story.refresh(5, "--keep", 1)
    return story


def places(story, step):
    return {(one["component"], one["effect"], one["place"]) for one in story.seen[step]["detail"]["largest"]}


def test_a_reading_a_rate_and_the_register_each_show_as_the_cause_with_their_row(story):
    assert story.seen[1]["changes"] == []
    assert story.seen[2]["changes"] == [
        "gap 2 energy quantity -0.20 readings",
        "plant 1 energy quantity 2.00 readings",
        "plant 1 peak_month quantity 300.00 readings",
    ]
    assert places(story, 2) == {
        ("peak_month", "quantity", f"electricity_readings.csv, row {14 * 24 + 12 + 2}"),
        ("energy", "quantity", f"electricity_readings.csv, row {14 * 24 + 12 + 2}"),
        ("energy", "quantity", f"electricity_readings_gap.csv, row {10 * 24 + 12 + 1} (removed)"),
    }
    assert story.seen[3]["changes"] == [
        f"house {number} {month} capacity rate {amount} tariff"  # 4 kW x 0.10 a day
        for number in range(3)
        for month, amount in ((1, "12.40"), (2, "11.20"))
    ]
    assert places(story, 3) == {("capacity", "rate", f"tariffs.csv, row {len(portfolio(3).files['tariffs']) + 1}")}
    assert story.seen[4]["changes"] == [
        f"plant {month} contracted_capacity quantity 100.00 register" for month in (1, 2)
    ]
    assert places(story, 4) == {("contracted_capacity", "quantity", "electricity_connections.csv, row 5")}


def test_changes_of_one_night_are_told_apart(story):
    own = [one for one in story.seen[5]["changes"] if one.startswith("plant")]
    assert [one for one in own if not one.startswith("plant 3")] == [
        "plant 1 contracted_capacity quantity 100.00 register",
        "plant 1 energy quantity 2.00 readings",
        "plant 1 peak_month quantity 300.00 readings",
        "plant 2 contracted_capacity quantity 100.00 register",
        "plant 2 contracted_capacity rate 250.00 tariff",  # 500 kW x 6 / 12
    ]
    assert {tuple(one.split()[3::2]) for one in own if one.startswith("plant 3")} == {("added", "period")}


def test_each_refresh_adds_up_and_the_summary_gives_the_largest_first(story):
    steps = "select amount_eur - lag(amount_eur) over (order by refresh_id), change_eur from marts.dim_refreshes"
    assert [difference == change for difference, change in story.query(steps)] == [True] * 5
    summary = json.loads(story.seen[2]["done"].stdout)
    assert (summary["refresh_id"], summary["changes"]["since_refresh_id"]) == (2, 1)
    assert [one["change_eur"] for one in summary["changes"]["largest"]] == ["300.00", "2.00", "-0.20"]
    assert summary["invoice_checks"]["overcharged_eur"] == "5.00"
    assert "Since refresh 2: EUR +70.80" in story.seen[3]["done"].stdout
    assert "house 0 and 2 alike" in story.seen[3]["done"].stdout
    since = json.loads(story.run("changes", "--since", 1, "--json").stdout)
    assert [(Decimal(since["change_eur"]),)] == story.query("select sum(change_eur) from marts.dim_refreshes")
    assert "tariffs.csv, row" in story.run("changes", "--since", 2, "--account", "house 2").stdout
    assert "has no account" in story.run("changes", "--account", "hut", expect=[1]).stderr
    assert "The history has 1 to 5" in story.run("changes", "--since", 9, expect=[1]).stderr


def test_a_correction_has_the_cause_that_the_history_established(story):
    causes = "select distinct component, cause from marts.fct_invoice_lines where kind = 'reversal' order by all"
    assert story.texts(causes) == [
        "capacity tariff",
        "contracted_capacity register",
        "energy late reading",
        "peak_month late reading",
    ]


def test_the_first_refresh_comes_back_and_bills_the_same(story, tmp_path):
    command = story.run("recall", 1, tmp_path / "then").stdout.splitlines()[-1]
    assert files_of(tmp_path / "then") == story.seen[1]["files"]
    run(*shlex.split(command)[1:], expect=[3])
    assert Published(tmp_path / "then-warehouse").mart("fct_charges") == story.seen[1]["lines"]


def test_only_what_an_issue_or_dossier_rests_on_outlasts_the_limit_and_a_file_is_stored_once(story, tmp_path):
    assert story.texts("select refresh_id from marts.dim_refreshes where is_input_kept order by 1") == [*"1245"]
    assert "That of 1, 2, 4, 5 is" in story.run("recall", 3, tmp_path / "gone", expect=[1]).stderr
    contents = {content for step in (1, 2, 4, 5) for content in story.seen[step]["files"].values()}
    assert sorted(files_of(story.folder / "history/files").values()) == sorted(contents)


def test_a_backup_takes_that_input_along_and_a_damaged_copy_is_never_handed_out(story, tmp_path):
    story.run("backup", tmp_path / "backup")
    run("restore", tmp_path / "backup", "--warehouse", tmp_path / "new", "--last-invoice", 1)
    for step in (1, 2, 4):
        run("recall", step, tmp_path / str(step), "--warehouse", tmp_path / "new")
        assert files_of(tmp_path / str(step)) == story.seen[step]["files"]
    for file in (tmp_path / "new/history/files").iterdir():
        file.write_bytes(b"damage")
    assert "is damaged" in run("recall", 1, tmp_path / "out", "--warehouse", tmp_path / "new", expect=[1]).stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_verify_rebuilds_a_dossier_from_the_kept_input(story):
    assert "gives the same lines" in story.run("verify", story.folder.parent / "dossier").stdout


def test_a_record_counts_only_once_its_refresh_is_published(story, tmp_path):
    """A kill leaves the record pending, either before or after the file is replaced."""
    history = History(shutil.copytree(story.folder / "history", tmp_path / "history"))
    published = Warehouse.at(story.folder).audit_row("refresh")
    for seen, numbers in ((published, [1, 2, 3, 4, 5]), (history.refreshes({})[3].record, [1, 2, 3, 4])):
        history.place(5).rename(history.pending)
        assert [one.number for one in history.refreshes(seen)] == numbers
        history.settle(seen)
        assert [int(folder.name) for folder in sorted(history.pending.parent.iterdir())] == numbers


@pytest.mark.slow
def test_without_the_old_rows_a_cause_is_no_narrower_than_the_files_that_differ(story, tmp_path):
    shutil.copytree(story.folder.parent, tmp_path, dirs_exist_ok=True, ignore=shutil.ignore_patterns("work"))
    copy = Story(tmp_path)
    (copy.input / "notes.md").write_text("No earlier refresh had this file.")
    copy.refresh(4, "--keep", 0)
    assert "plant 1 energy quantity -2.00 readings, register" in copy.seen[4]["changes"]
    assert "is not kept" in copy.run("recall", 6, tmp_path / "out", expect=[1]).stderr


def test_a_finding_keeps_its_id_and_an_acknowledgement_only_quiets_it(story):
    gap = """
        select first_refresh_id, last_refresh_id, acknowledgement
        from marts.fct_finding_history join marts.fct_findings as now using (finding_id)
        where now.code = 'missing_readings'
    """
    assert story.query(gap) == [(1, 5, 'The meter was "off", for a day')]
    assert [story.seen[step]["done"].returncode for step in (2, 3)] == [3, 0]
    assert "missing_readings" not in story.seen[3]["done"].stdout
    assert story.lines("gap", "energy", "status") == ["provisional"]
    assert story.texts("select 1 from marts.fct_invoice_lines where account_id = 'gap' and component = 'energy'") == []
    assert "has no finding" in story.run("acknowledge", "F0", "--reason", "x", expect=[1]).stderr


def test_own_expectations_are_judged_and_kept_per_refresh(story):
    own = "select replace(check_id, 'expect_', ''), passed from marts.fct_checks where subject like 'fct%' order by 1"
    assert story.texts(own) == [
        "fct_charge_changes: table_row_count_to_be_between True",
        "fct_charges: column_values_to_be_between amount_eur False",
        "fct_charges: column_values_to_be_between month True",
        "fct_charges: column_values_to_be_in_set customer False",
        "fct_charges: column_values_to_be_null rate None",
        "fct_charges: column_values_to_not_be_null nonsense None",
        "fct_quotes_none: column_values_to_be_unique work_id None",
    ]
    found = " ".join(story.findings(None, "failed_expectation"))
    assert "fct_charges has no column nonsense" in found and "row_condition is for pandas" in found
    assert story.findings(None, "unknown_file") == []
    assert story.query("select passed from marts.fct_checks where check_id = 'calorific_value'") == [(None,)]
    history = "select count(distinct refresh_id) from marts.fct_check_history where check_id like '%amount_eur'"
    assert story.query(history) == [(5,)]


@pytest.mark.parametrize(
    ("name", "content", "complaint"),
    [("charges", "{}", "not named after a mart"), ("fct_charges", "{", "is not JSON"), ("dim_dates", "[]", "no suite")],
)
def test_an_unusable_suite_is_named(tmp_path, name, content, complaint):
    (tmp_path / "input/expectations").mkdir(parents=True)
    (tmp_path / f"input/expectations/{name}.json").write_text(content)
    message = run("refresh", tmp_path / "input", "--warehouse", tmp_path / "warehouse", expect=[1]).stderr
    assert f"expectations/{name}.json" in message and complaint in message


def test_data_docs_show_the_results_with_text_as_text(story, tmp_path):
    story.run("data-docs", tmp_path / "docs")
    pages = "".join(page.read_text() for page in (tmp_path / "docs").rglob("*.html"))
    assert "&lt;script&gt;alert(1)" in pages and HOSTILE not in pages and "vat_rate" in pages


def test_the_status_has_the_newest_reading_and_fails_after_a_failed_or_killed_refresh(story, tmp_path):
    copy = Story(tmp_path)
    shutil.copytree(story.folder, copy.folder, ignore=shutil.ignore_patterns("work"))
    assert json.loads(copy.run("status", "--json").stdout)["newest_reading_utc"] == "2026-03-31 21:00:00"
    assert "no reading of the last" in copy.run("status", "--max-reading-age", 0, expect=[1]).stderr
    copy.run("refresh", tmp_path / "nowhere", expect=[1])
    assert "did not publish" in copy.run("status", expect=[1]).stderr
    (copy.folder / "refresh.log").write_text('{"at_utc": "2026-04-01 05:30:00", "outcome": "started"}')
    with Warehouse.at(copy.folder).writing():
        assert "has been running" in copy.run("status").stdout
    assert "killed" in copy.run("status", expect=[1]).stdout
