"""Bills one portfolio with and without a scenario, aside, and sets the two side by side."""

import shutil
from dataclasses import replace
from pathlib import Path
from typing import Any

from nettarief.core import sql
from nettarief.core.console import Steps, say, show_table
from nettarief.core.errors import NettariefError
from nettarief.core.project import shipped_scenarios
from nettarief.history.bridge import bridge
from nettarief.jobs.refresh import Job, is_current, refresh
from nettarief.warehouse import publish, release
from nettarief.warehouse.folder import Warehouse

_TOTALS = """
    create table memory.{side} as
    with patterns as (
        select pattern_id, commodity, operator, arg_max(category, (amount_eur, category)) as category,
            sum(amount_eur) as amount_eur
        from {side}_file.intermediate.int_billing__lines where rate is not null group by all
    )
    select account_id, commodity, operator, arg_max(category, (amount_eur, category)) as category,
        sum(amount_eur) as amount_eur
    from {side}_file.intermediate.int_billing__accounts join patterns using (pattern_id) group by all;
    insert into memory.faulty select account_id from {side}_file.marts.fct_findings where severity = 'error';
    insert into memory.proposals select message from {side}_file.marts.fct_findings where code = 'proposal';
"""
_EFFECTS = "quantity", "rate", "category", "added", "removed"


def find_scenario(name: str) -> Path:
    shipped = shipped_scenarios()
    if Path(name).is_dir():
        return Path(name).resolve()
    if name not in shipped:
        raise NettariefError(f"{name} is neither a folder nor one of the scenarios {', '.join(shipped)}.")
    return shipped[name]


def _take_totals(connection: sql.Connection, file: Path, side: str) -> None:
    connection.execute(f"attach {sql.literal(file)} as {side}_file (read_only)")
    connection.execute(_TOTALS.format(side=side))


def current(job: Job, steps: Steps) -> Warehouse:
    """The published warehouse if that is current. Otherwise one aside, which the next comparison may use too."""
    aside = replace(job, warehouse=job.warehouse.aside("base"))
    for candidate in (job, aside):
        if is_current(candidate):
            return candidate.warehouse
    steps.say("Billing without the scenario")
    refresh(aside, steps)
    return aside.warehouse


def with_published_period(job: Job) -> Job:
    if not (job.first_month or job.last_month) and (published := job.warehouse.audit_row("refresh")):
        return replace(job, first_month=published["first_month"], last_month=published["last_month"])
    return job


def period_of(warehouse: Warehouse) -> dict[str, Any]:
    return {end: warehouse.audit_row("refresh")[end] for end in ("first_month", "last_month")}


def side_by_side(
    connection: sql.Connection, job: Job, name: str, base: Path, changed: Warehouse, years_apart: int = 0
) -> Path:
    """Writes the comparison to the warehouse's scenarios. That of another year has all of that year's marts too."""
    target, draft = job.warehouse.scenarios / f"{name}.duckdb", changed.root / "comparison.duckdb"
    period = period_of(changed)
    sql.spill_to(connection, job.warehouse.work, job.memory_limit)
    connection.execute("create table faulty (account_id text); create table proposals (message text)")
    _take_totals(connection, base, "base")
    _take_totals(connection, changed.published, "scenario")
    bridge(connection, "base_file", "scenario_file", years_apart)
    for leftover in draft.parent.glob(f"{draft.name}*"):
        leftover.unlink()
    if years_apart:
        shutil.copyfile(changed.published, draft)
    else:
        sql.create_published(draft)
    connection.execute(f"attach {sql.literal(draft)} as result; create schema if not exists result.marts")
    about = {"scenario": name, "years_apart": years_apart, **period}
    about["input_hash"] = sql.value(connection, release.INPUT_HASH.format(database="scenario_file"))
    sql.run_file(connection, Path(__file__).with_name("compare.sql"), **about)
    connection.execute("detach result")
    target.parent.mkdir(exist_ok=True)
    publish.put_in_place(draft, target)
    return target


def compare(job: Job, scenario: Path, steps: Steps) -> tuple[Path, int]:
    """Returns the file with the result, and the number of error findings on both sides."""
    job, aside = with_published_period(job), job.warehouse.aside()
    with job.warehouse.writing(), sql.connect() as connection:
        base = current(job, steps)
        steps.say(f"Billing under scenario {scenario.name}")
        refresh(replace(job, warehouse=aside, scenario=scenario, **period_of(base)), steps)
        target = side_by_side(connection, job, scenario.name, base.published, aside)
        return target, sql.value(connection, "select count(*) from faulty")


def show_comparison(file: Path) -> None:
    with sql.connect(file, read_only=True) as connection:
        about = sql.rows(connection, "select * from marts.dim_scenario")[0]
        summary = connection.execute("""
            select commodity, coalesce(operator, 'total'), coalesce(category, 'all'), accounts, pay_less, pay_more,
                base_eur, change_eur, change_percent, lowest_eur, median_eur, highest_eur
            from marts.fct_scenario_summary where operator is null or pay_less + pay_more > 0
            order by commodity, operator, category
        """).fetchall()
        largest = connection.execute("""
            select account_id, operator, category, base_eur, scenario_eur, change_eur, change_percent
            from marts.fct_scenario_changes
            where is_comparable and change_eur != 0 order by abs(change_eur) desc, account_id limit 10
        """).fetchall()
        components = connection.execute(f"""
            select commodity, component, base_eur, change_eur, change_percent, {"_eur, ".join(_EFFECTS)}_eur
            from marts.fct_scenario_components where list_distinct([0, {"_eur, ".join(_EFFECTS)}_eur]) != [0]
            order by abs(change_eur) desc, commodity, component
        """).fetchall()
    say(f"\nScenario {about['scenario']}, {about['first_month']:%Y-%m} to {about['last_month']:%Y-%m}", style="bold")
    if about["proposal"]:
        say(about["proposal"])
    headers = ["Commodity", "Operator", "Category", "Accounts", "Pay less", "Pay more", "Now EUR", "Change EUR"]
    show_table([*headers, "%", "Lowest", "Median", "Highest"], summary)
    if components:
        say("\nBy component and effect", style="bold")
        show_table(["Commodity", "Component", "Now EUR", "Change EUR", "%", *map(str.title, _EFFECTS)], components)
    if largest:
        say("\nLargest changes", style="bold")
        show_table(["Account", "Operator", "Category", "Now EUR", "Scenario EUR", "Change EUR", "%"], largest)
    else:
        hint = " Changed costs count only with the parameter bill_derived_tariffs." * (not about["findings"])
        say(f"\nNo comparable account pays more or less.{hint}")
    if about["findings"]:
        say(f"\nFindings that the scenario adds\n{about['findings']}", style="yellow")
    if left_out := about["accounts_left_out"]:
        say(f"\n{left_out:,} accounts are left out: they have an error finding on either side, such as a missing rate.")
    else:
        say("\nNo account is left out.")
    say(f"\nEvery account is in marts.fct_scenario_changes of {file}")
