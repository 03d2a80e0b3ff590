"""Bills one portfolio with and without a scenario, aside, and sets the two side by side."""

from dataclasses import replace
from pathlib import Path

from nettarief.core import sql
from nettarief.core.console import Steps, say, show_table
from nettarief.core.errors import NettariefError
from nettarief.core.project import shipped_scenarios
from nettarief.jobs.refresh import Job, published_if_current, refresh
from nettarief.warehouse import publish
from nettarief.warehouse.folder import Warehouse

_TOTALS = """
    create table memory.{side} as
    with patterns as (
        select pattern_id, commodity, operator, arg_max(category, (amount_eur, category)) as category,
            sum(amount_eur) as amount_eur
        from billed.intermediate.int_billing__lines where rate is not null group by all
    )
    select account_id, commodity, operator, arg_max(category, (amount_eur, category)) as category,
        sum(amount_eur) as amount_eur
    from billed.intermediate.int_billing__accounts join patterns using (pattern_id) group by all;
    insert into memory.faulty select account_id from billed.marts.fct_findings where severity = 'error';
    insert into memory.proposals select message from billed.marts.fct_findings where code = 'proposal';
"""
_CHANGES = """
    create table result.marts.fct_scenario_changes as
    select
        account_id, commodity, operator, coalesce(base.category, scenario.category) as category,
        coalesce(base.amount_eur, 0)::decimal(18, 2) as base_eur,
        coalesce(scenario.amount_eur, 0)::decimal(18, 2) as scenario_eur,
        (scenario_eur - base_eur)::decimal(18, 2) as change_eur,
        account_id not in (select account_id from faulty where account_id is not null) as is_comparable
    from base full join scenario using (account_id, commodity, operator);

    create table result.marts.fct_scenario_summary as
    select
        commodity, operator, category, count(*) as accounts,
        count(*) filter (change_eur < 0) as pay_less, count(*) filter (change_eur > 0) as pay_more,
        sum(base_eur)::decimal(18, 2) as base_eur, sum(change_eur)::decimal(18, 2) as change_eur,
        min(change_eur) as lowest_eur, quantile_disc(change_eur, 0.1) as p10_eur,
        quantile_disc(change_eur, 0.5) as median_eur, quantile_disc(change_eur, 0.9) as p90_eur,
        max(change_eur) as highest_eur
    from result.marts.fct_scenario_changes where is_comparable
    group by rollup ((commodity, operator), category);
"""


def find_scenario(name: str) -> Path:
    shipped = shipped_scenarios()
    if Path(name).is_dir():
        return Path(name).resolve()
    if name not in shipped:
        raise NettariefError(f"{name} is neither a folder nor one of the scenarios {', '.join(shipped)}.")
    return shipped[name]


def _take_totals(connection: sql.Connection, warehouse: Warehouse, side: str) -> sql.Row:
    connection.execute(f"attach {sql.literal(warehouse.published)} as billed (read_only)")
    connection.execute(_TOTALS.format(side=side))
    period = sql.rows(connection, "select first_month, last_month from billed.audit.refresh")[0]
    connection.execute("detach billed")
    return period


def compare(job: Job, scenario: Path, steps: Steps) -> tuple[Path, int]:
    """Returns the file with the result, and the number of error findings on both sides."""
    warehouse = job.warehouse
    if warehouse.published.exists() and not (job.first_month or job.last_month):
        with warehouse.read() as published:
            job = replace(job, **sql.rows(published, "select first_month, last_month from audit.refresh")[0])
    aside = replace(job, warehouse=warehouse.aside())
    target, draft = warehouse.scenarios / f"{scenario.name}.duckdb", aside.warehouse.root / "comparison.duckdb"
    with warehouse.writing(), sql.connect() as connection:
        sql.spill_to(connection, warehouse.work, job.memory_limit)
        connection.execute("create table faulty (account_id text); create table proposals (message text)")
        base = published_if_current(job)
        if not base:
            steps.say("Billing without the scenario")
            refresh(aside, steps)
        period = _take_totals(connection, base or aside.warehouse, "base")
        steps.say(f"Billing under scenario {scenario.name}")
        refresh(replace(aside, scenario=scenario, **period), steps)
        _take_totals(connection, aside.warehouse, "scenario")
        for leftover in draft.parent.glob(f"{draft.name}*"):
            leftover.unlink()
        connection.execute(f"attach {sql.literal(draft)} as result; create schema result.marts; {_CHANGES}")
        connection.execute(
            "create table result.marts.dim_scenario as select ? as scenario, ? as first_month, ? as last_month, "
            "string_agg(distinct message, ' ' order by message) as proposal from proposals",
            [scenario.name, *period.values()],
        )
        connection.execute("detach result")
        target.parent.mkdir(exist_ok=True)
        publish.put_in_place(draft, target)
        return target, sql.value(connection, "select count(*) from faulty")


def show_comparison(file: Path) -> None:
    with sql.connect(file, read_only=True) as connection:
        about = sql.rows(connection, "select * from marts.dim_scenario")[0]
        summary = connection.execute("""
            select commodity, coalesce(operator, 'total'), coalesce(category, 'all'), accounts, pay_less, pay_more,
                base_eur, change_eur, lowest_eur, median_eur, highest_eur
            from marts.fct_scenario_summary where operator is null or pay_less + pay_more > 0
            order by commodity, operator, category
        """).fetchall()
        largest = connection.execute("""
            select account_id, operator, category, base_eur, scenario_eur, change_eur from marts.fct_scenario_changes
            where is_comparable and change_eur != 0 order by abs(change_eur) desc, account_id limit 10
        """).fetchall()
        left_out = sql.value(connection, "select count(*) from marts.fct_scenario_changes where not is_comparable")
    say(f"\nScenario {about['scenario']}, {about['first_month']:%Y-%m} to {about['last_month']:%Y-%m}", style="bold")
    if about["proposal"]:
        say(about["proposal"])
    headers = ["Commodity", "Operator", "Category", "Accounts", "Pay less", "Pay more", "Now EUR", "Change EUR"]
    show_table([*headers, "Lowest", "Median", "Highest"], summary)
    if largest:
        say("\nLargest changes", style="bold")
        show_table(["Account", "Operator", "Category", "Now EUR", "Scenario EUR", "Change EUR"], largest)
    else:
        say(
            "\nNo comparable account pays more or less. Changed costs count only with the parameter "
            "bill_derived_tariffs."
        )
    if left_out:
        say(f"\n{left_out:,} accounts are left out: they have an error finding on either side, such as a missing rate.")
    say(f"\nEvery account is in marts.fct_scenario_changes of {file}")
