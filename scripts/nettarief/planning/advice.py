"""A portfolio's advice in one place. A group's members are billed once more, each with a contract of its own."""

from dataclasses import replace
from pathlib import Path

from nettarief.core import sql
from nettarief.core.console import Steps, say
from nettarief.core.files import write_csv
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.landing import raw
from nettarief.inputs.rows.rows_file import fresh
from nettarief.jobs import compare
from nettarief.jobs.refresh import Job, land, refresh
from nettarief.outputs.sheets import Sheet, show_and_write
from nettarief.warehouse.folder import Warehouse

_GROUPS = "select ean from advised.marts.fct_contract_advice where connection_id is null"
_SHEETS = [
    Sheet(
        "Contracts",
        """
        select ean as "Account", customer as "Customer", if(commodity = 'gas', 'm3/h', 'kW') as "Unit",
            contracted_capacity as "Contract", peak as "Peak", advised_capacity as "Advised", headroom as "Headroom",
            category as "Category now", advised_category || if(advised_600_hours, ', 600 hours', '') as "After",
            if(earliest_day < today(), last_day(today()) + 1, earliest_day) as "Earliest day",
            saving_eur as "Saving, EUR", yearly_saving_eur as "Per year, EUR",
            later_peak as "A later peak", caveats as "Caveats"
        from advised.marts.fct_contract_advice where no_advice_reason is null order by saving_eur desc, ean
        """,
        told=2,
    ),
    Sheet(
        "Gas with day contracts",
        """
        select ean as "Account", customer as "Customer", capacity_with_day_contracts as "Yearly contract, m3/h",
            day_contract_days as "Days", highest_day_contract as "Largest day contract",
            saving_with_day_contracts_eur as "Saving, EUR", saving_eur as "Without them, EUR",
            'It takes foresight of the peak of each day.' as "Caveats"
        from advised.marts.fct_contract_advice where day_contract_days is not null order by 6 desc, ean
        """,
        told=1,
    ),
    Sheet(
        "Smaller fuses",
        """
        select ean as "Account", customer as "Customer", category as "Now", peak_kw as "Peak, kW",
            advised_category as "Advised", saving_eur as "Saving, EUR", caveats as "Caveats"
        from advised.marts.fct_fuse_advice order by saving_eur desc, ean
        """,
        told=1,
    ),
    Sheet(
        "No advice",
        """
        select ean as "Account", customer as "Customer", no_advice_reason as "Why"
        from advised.marts.fct_contract_advice where no_advice_reason is not null
        union
        select ean, customer, 'It cannot be billed; see the findings.' from advised.marts.dim_connections
        where is_held and coalesce(segment not in ('small', 'profile'), true)
        order by 1, 2, 3
        """,
    ),
    Sheet(
        "Errors",
        """
        select code as "Finding", count(*) as "Count", count(distinct account_id) as "Accounts",
            min(concat_ws(': ', account_id, message)) as "Such as"
        from advised.marts.fct_findings where severity = 'error' group by code order by code
        """,
    ),
]
# Both sides have the group and all its members for the whole period, so their days and their fees are the same.
_AGAINST_MEMBERS = Sheet(
    "Groups against their members",
    f"""
    with members as (
        select distinct group_id, ean from advised.marts.dim_connections where group_id in ({_GROUPS})
    ),
    joint as (
        select group_id, sum(amount_eur) as amount_eur
        from (from members union select group_id, group_id from members) as accounts (group_id, ean)
        join advised.marts.fct_charges on ean = account_id group by group_id
    ),
    billed as (select account_id as ean, sum(amount_eur) as amount_eur from apart.marts.fct_charges group by all),
    own as (
        select ean, arg_max(advised_capacity, first_day) as kw, sum(saving_eur) as saving_eur,
            min(no_advice_reason) as reason
        from apart.marts.fct_contract_advice group by ean
    ),
    separate as (
        select group_id, count(*) as members, sum(kw) as kw, sum(amount_eur - saving_eur) as amount_eur,
            min(ean || ': ' || if(saving_eur is null, coalesce(reason, 'It cannot be billed on its own.'), reason))
                as reason
        from members left join billed using (ean) left join own using (ean) group by group_id
    )
    select group_id as "Group", members as "Members", advised_capacity as "Joint contract, kW",
        joint.amount_eur - saving_eur as "Together, EUR", if(reason is null, kw, null) as "Separate contracts, kW",
        if(reason is null, separate.amount_eur, null) as "Apart, EUR",
        "Apart, EUR" - "Together, EUR" as "The group saves, EUR",
        coalesce(no_advice_reason, reason, 'Apart, each member is taken to get the contract that it asks for.')
            as "Caveats"
    from advised.marts.fct_contract_advice join joint on ean = group_id join separate using (group_id) order by 1
    """,
    told=1,
)


def _write_margin(folder: Path, margin: str | None) -> None:
    if margin:
        row = {"name": "advice_margin_percent", "valid_from": "2009-01-01", "value": margin}
        write_csv(folder / "parameters.csv", [row])


def _apart(connection: sql.Connection, job: Job, margin: str | None, steps: Steps) -> Warehouse:
    """Each member starts on the period's first day, with its own peak as a contract for the advice to improve on."""
    aside, folder = job.warehouse.aside("apart"), fresh(job.warehouse.work / "members apart")
    with aside.writing():
        raw.declare(connection, land(replace(job, warehouse=aside), steps)[0])
    sql.write_parquet(
        connection,
        f"""
        with peaks as (select ean, ceil(max(peak_kw)) as kw from advised.marts.fct_usage_monthly group by ean)
        select {", ".join(TABLES["electricity_connections"].by_name)} from (
            select * replace (
                null as group_id, greatest(valid_from, date '{job.first_month}') as valid_from,
                if(group_id is null, contracted_kw, greatest(kw, 1)) as contracted_kw
            )
            from raw.electricity_connections left join peaks using (ean)
            where not is_faulty and coalesce(valid_to >= '{job.first_month}', true)
                and ean in (select ean from advised.marts.dim_connections where group_id is not null and not is_held)
        )
        """,
        folder / "electricity_connections.parquet",
    )
    _write_margin(folder, margin)
    steps.say("Billing the members of groups on their own")
    refresh(replace(job, warehouse=aside, scenario=folder), steps)
    return aside


def advise(job: Job, margin: str | None, out: Path | None, steps: Steps) -> int:
    """Returns the number of findings of severity error."""
    job, sheets = compare.with_published_period(job), list(_SHEETS)
    with job.warehouse.writing(), sql.connect() as connection:
        if margin:
            advised, folder = job.warehouse.aside(), fresh(job.warehouse.work / "margin")
            _write_margin(folder, margin)
            refresh(replace(job, warehouse=advised, scenario=folder), steps)
        else:
            advised = compare.current(job, steps)
        job = replace(job, **compare.period_of(advised))
        connection.execute(f"attach {sql.literal(advised.published)} as advised (read_only)")
        if sql.value(connection, f"select count(*) from ({_GROUPS})"):
            apart = _apart(connection, job, margin, steps)
            connection.execute(f"attach {sql.literal(apart.published)} as apart (read_only)")
            sheets.insert(-2, _AGAINST_MEMBERS)
        errors = sql.value(connection, "select count(*) from advised.marts.fct_findings where severity = 'error'")
        facts: dict[str, object] = {
            "Period": f"{job.first_month:%Y-%m} to {job.last_month:%Y-%m}",
            "Margin, %": sql.value(connection, "select max(margin_percent) from advised.marts.fct_contract_advice"),
            "Findings of severity error": errors,
            "Savings": "In hindsight and without VAT, had each change been made on the first billed day.",
        }
        if not show_and_write(connection, "Advice", facts, sheets, out):
            say("No connection has a contract, or readings that fit a smaller fuse.")
        return errors
