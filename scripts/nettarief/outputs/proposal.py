"""The tariff proposal: derived rates against the allowed revenue and the year before."""

from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.outputs.sheets import Sheet, show_and_write
from nettarief.warehouse.folder import Warehouse

_OWN = 'operator as "Operator", commodity as "Commodity"'
_CODES = "'above_allowed_revenue', 'above_maximum', 'doubtful_proposal', 'stranded_costs', 'unequal_fixed_rate'"
_TABLES = "'allowed_revenues', 'cost_pools', 'grid_flows', 'volume_forecasts'"
_SHEETS = [
    Sheet(
        "Revenue",
        f"""
        select {_OWN}, given_costs_eur as "Costs, EUR", allowed_revenue_eur as "Allowed, EUR",
            forecast_revenue_eur as "At these rates, EUR",
            if(stranded_eur = 0, allowed_revenue_eur - forecast_revenue_eur, null) as "Room, EUR",
            stranded_eur as "Without a rate, EUR"
        from marts.fct_tariff_reconciliation where year = getvariable('year') order by 1, 2
        """,
    ),
    Sheet(
        "Rates",
        f"""
        select {_OWN}, category as "Category", component as "Component", unit as "Unit",
            previous_rate as "Year before", rate as "Proposed", change_percent as "Change, %",
            coalesce(previous_source, 'No single rate is known') as "Source of the year before"
        from marts.fct_rate_sheet where year = getvariable('year') order by 1, 2, 3, 4
        """,
    ),
    Sheet(
        "A typical customer",
        f"""
        select {_OWN}, category as "Category", max(connection_count) as "Connections",
            if(count(previous_typical_eur) = count(*), sum(previous_typical_eur), null) as "Year before, EUR",
            sum(typical_eur) as "Proposed, EUR", "Proposed, EUR" - "Year before, EUR" as "Change, EUR",
            (100 * "Change, EUR" / nullif("Year before, EUR", 0))::decimal(18, 1) as "Change, %",
            if("Connections" > 0, string_agg(component, ', ' order by component), 'No connections are forecast')
                as "Includes"
        from marts.fct_rate_sheet where year = getvariable('year')
            and (typical_eur is not null or connection_count is null)
        group by operator, commodity, category order by 1, 2, 3
        """,
    ),
    Sheet(
        "Findings",
        f"""
        select severity as "Severity", message as "Details" from marts.fct_findings
        where code = 'misclassed_cost' or (code in ({_CODES}) and contains(message, ' ' || getvariable('year') || ' '))
            or (severity = 'error' and exists (
                from marts.fct_input_files where table_name in ({_TABLES}) and starts_with(message, source_name)
            ) and exists (from marts.fct_tariff_reconciliation where year = getvariable('year') and stranded_eur != 0))
        order by 1, 2
        """,
    ),
]


def propose(warehouse: Warehouse, year: int, out: Path | None) -> int:
    """Returns the number of its findings of severity error."""
    with warehouse.read() as connection:
        if not sql.has_table(connection, "fct_rate_sheet"):
            raise NettariefError("An earlier version published this warehouse. Run `nettarief refresh` first.")
        years = sql.value(connection, "select list(distinct year order by year) from marts.fct_costs") or []
        if year not in years:
            known = f"It has costs of {', '.join(map(str, years))}." if years else "It has no costs."
            raise NettariefError(f"The input has no cost_pools of {year}. {known} Add them, and refresh.")
        connection.execute(f"set variable year = {year}")
        facts: dict[str, object] = {
            "Status": "Derived from the input's costs and volumes. These are no decided rates.",
            "A typical customer": "It has its category's mean volumes. Transport only, without VAT.",
        }
        show_and_write(connection, f"Tariff proposal {year}", facts, _SHEETS, out)
        return sql.value(connection, f"select count(*) from ({_SHEETS[-1].query}) where severity = 'error'")
