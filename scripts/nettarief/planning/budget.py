"""Next year's charges, against this year's. Both years are made whole from the latest readings, and billed aside."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from nettarief.core import sql
from nettarief.core.console import Steps, cell, say, show_table
from nettarief.core.errors import NettariefError
from nettarief.inputs.rows.rows_file import fresh
from nettarief.jobs import compare
from nettarief.jobs.refresh import Job, land, refresh
from nettarief.outputs.workbook import TooManyRowsError, require_fit, workbook
from nettarief.planning.forecast import Forecast

_EFFECTS = "quantity", "rate", "category", "added", "removed"
_SHEETS = {
    "Cost centres": """
        select min(cost_centre) as "Cost centre", count(account_id) as "Accounts", {months}, {amounts},
            if(bool_or(has_error), 'Incomplete or in doubt: see Findings.', null) as "Remark"
        from (
            from accounts
            union all by name
            select cost_centre, true as has_error from scenario_file.marts.dim_connections where ean is null
        )
        group by lower(cost_centre) order by 1
    """,
    "Components": """
        select commodity as "Commodity", component as "Component", category as "Category", {by_month},
            sum(amount_eur) as "Total"
        from scenario_file.marts.fct_revenue_monthly group by all order by 1, 2, 3
    """,
    "Rates": """
        select operator as "Operator", commodity as "Commodity", category as "Category", component as "Component",
            min(first_day) as "From", max(last_day) as "Through", rate as "Rate", unit as "Unit",
            tariff_evidence = 'estimate' as "Is an estimate", tariff_source as "Source"
        from (
            from scenario_file.intermediate.int_billing__lines union all from base_file.intermediate.int_billing__lines
        )
        where rate is not null
        group by operator, commodity, category, component, year(month), rate, unit, tariff_evidence, tariff_source
        order by all
    """,
    "Readings": """
        select ean as "Account", commodity as "Commodity", first_day as "Repeats from", last_day as "Through",
            intervals as "Intervals", filled as "Of which filled", unfilled as "Left open",
            figure_months as "Months from monthly figures"
        from repeated order by all
    """,
    "Filled gaps": """
        select ean as "Account", first_local as "No readings from", last_local as "Until", intervals as "Intervals"
        from filled order by all
    """,
    "Carried on": """
        select account_id as "Account", ended_on as "Its row ends on", place as "Row" from carried order by all
    """,
    "Findings": """
        select severity as "Severity", code as "Finding", account_id as "Account", month as "Month",
            message as "Details"
        from both_findings order by 1, 2, 3, 4, 5
    """,
}
_ACCOUNTS = """
    select account_id as "Account", customer as "Customer", address as "Address", cost_centre as "Cost centre",
        commodity as "Commodity", operator as "Operator", {months}, {amounts},
        billed_capacity as "Contract billed, kW or m3/h", remark as "Remark"
    from accounts group by all order by 1, 5, 6
"""


def _filled_in(query: str, year: int) -> str:
    names = {month: f"{date(year, month, 1):%Y-%m}" for month in range(1, 13)}
    amounts = {"budget_eur": f"Budget {year}", "base_eur": str(year - 1), "change_eur": "Difference"}
    amounts |= {f"{effect}_eur": f"By {effect}" if effect in _EFFECTS[:3] else effect.title() for effect in _EFFECTS}
    return query.format(
        months=", ".join(f'sum(by_month[{month}]) as "{name}"' for month, name in names.items()),
        by_month=", ".join(f'sum(if(month(month) = {n}, amount_eur, 0)) as "{name}"' for n, name in names.items()),
        amounts=", ".join(f'sum({column}) as "{name}"' for column, name in amounts.items()),
    )


def _bill_both_years(connection: sql.Connection, job: Job, year: int, index: str | None, steps: Steps) -> Path:
    aside = job.warehouse.aside("budget")

    def of_year(own: int, added: Path | None) -> Job:
        first, last = date(own, 1, 1), date(own, 12, 1)
        return replace(job, warehouse=aside, first_month=first, last_month=last, scenario=added, only_adds=True)

    with aside.writing():
        landed, _ = land(of_year(year, None), steps)
    added = fresh(job.warehouse.work / "forecast")
    with steps.step("Repeating the latest twelve months"):
        sql.spill_to(connection, job.warehouse.work, job.memory_limit)
        forecast = Forecast(connection, landed, year, added)
        for commodity in ("electricity", "gas"):
            forecast.add(commodity)
        forecast.add_parameters(index)
        connection.execute("drop table slots; drop table moved; drop table load_curve")
    refresh(of_year(year - 1, added), steps)
    base = aside.published.replace(aside.root / "year-before.duckdb")
    refresh(of_year(year, added), steps)
    return compare.side_by_side(connection, job, f"budget-{year}", base, aside, years_apart=1)


def _facts(connection: sql.Connection, year: int, index: str | None) -> dict[str, object]:
    found = sql.rows(
        connection,
        """
        select sum(budget_eur) as budget, sum(base_eur) as base, sum(change_eur) as change, count(*) as accounts,
            count(*) filter (has_error) as faulty, count(remark) as remarked,
            (select count(*) from scenario_file.marts.dim_connections where ean is null) as nameless,
            (select coalesce(sum(amount_eur), 0.00) from scenario_file.marts.fct_charges
                where tariff_evidence = 'estimate') as estimated,
            (select coalesce(sum(filled), 0) from repeated) as filled, (select count(*) from carried) as carried,
            (select min(first_day) || ' to ' || max(last_day) from repeated) as days
        from accounts
        """,
    )[0]
    return {
        f"Budget {year}, EUR": found["budget"],
        f"{year - 1} in the same way, EUR": found["base"],
        "Difference, EUR": found["change"],
        "Accounts": found["accounts"],
        "Incomplete or in doubt": found["faulty"],
        "Accounts with a remark": found["remarked"],
        "Rows left out for their EAN": found["nameless"],
        "At estimated rates, EUR": found["estimated"],
        "Estimates": f"The last known rate plus {index}%" if index else "The last known rate, or the input's own index",
        "Readings repeated": found["days"] or "None",
        "Intervals filled": found["filled"],
        "Contracts carried on": found["carried"],
        "Status": "A forecast, without VAT. It cannot be issued.",
    }


def budget(job: Job, year: int, index: str | None, out: Path | None, steps: Steps) -> int:
    """Prints it, and writes its workbook. Returns the number of findings of severity error."""
    with job.warehouse.writing(), sql.connect() as connection:
        file = _bill_both_years(connection, job, year, index, steps)
        sql.run_file(connection, Path(__file__).with_suffix(".sql"))
        errors = connection.execute("""
            select code, count(*), min(concat_ws(': ', account_id, message)) from both_findings
            where severity = 'error' or code in ('unknown_file', 'unknown_column') group by code order by code
        """).fetchall()
        if not sql.value(connection, "select count(*) from scenario_file.marts.fct_revenue_monthly"):
            file.unlink()
            raise NettariefError("\n".join([f"Nothing could be billed in {year}.", *(text for *_, text in errors)]))
        facts = _facts(connection, year, index)
        effects = connection.execute("""
            select component, effect, sum(change_eur * account_count) as change from effects join pairs using (pair_id)
            group by all having change != 0 order by abs(change) desc, 1, 2
        """).fetchall()
        say(f"\nBudget {year}", style="bold")
        for label, value in facts.items():
            say(f"  {label:<30}{cell(value)}")
        say()
        show_table(headers := ("Component", "Effect", "Difference, EUR"), effects)
        for code, count, example in errors:
            say(f"\n{code} ({count:,}), such as {example}", style="red")
        say(f"\nIts marts are in {file}")
        if out:
            try:
                require_fit("The budget", connection, "from accounts")
            except TooManyRowsError as error:
                raise NettariefError(f"{error} Query its marts instead.") from None
            with workbook(out) as book:
                book.add_summary(f"Budget {year}", facts, [[headers, *effects]])
                for name, query in {"Accounts": _ACCOUNTS, **_SHEETS}.items():
                    book.add(name, connection, _filled_in(query, year), hides_empty=True)
            say(f"Wrote {out}")
        return sql.value(connection, "select count(*) from both_findings where severity = 'error'")
