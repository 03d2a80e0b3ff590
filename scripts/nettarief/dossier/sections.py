"""What a dossier holds. Each query has `$year` for the dossier's year."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Section:
    title: str
    about: str
    query: str
    is_optional: bool = False
    """It is about a subject that the input may lack, and is then left out."""
    needs: str | None = None
    """A mart that a file of an earlier version lacks."""

    def of(self, year: int) -> str:
        return self.query.replace("$year", str(int(year)))


_REVENUE = "from marts.fct_revenue_monthly where year(month) = $year"
_SUBJECTS = f"""
    select 'general' union select split_part(rule_id, '.', 1) {_REVENUE}
    union select 'setting' from marts.fct_cost_allocation where year = $year
    union select 'bankruptcy' from marts.fct_lost_revenue
"""
_OPERATORS = """
    select operator, commodity from marts.fct_revenue_monthly
    union select operator, commodity from marts.dim_connections
    union select operator, commodity from marts.fct_cost_allocation
"""
_LIVE_FROM = "coalesce(getvariable('live_from')::date, date '1900-01-01')"

DATA = {
    "charges": "from marts.fct_charges where year(month) = $year",
    "connections": """
        from marts.dim_connections
        where coalesce(year(valid_from) <= $year, true) and coalesce(year(valid_to) >= $year, true)
    """,
    "findings": "from marts.fct_findings where coalesce(year(month) = $year, true)",
    "cost_allocation": "from marts.fct_cost_allocation where year = $year",
    "derived_tariffs": "from marts.fct_derived_tariffs where year = $year",
    **{
        name.partition("_")[2]: f"from marts.{name}"
        for name in ("fct_lost_revenue", "fct_lost_revenue_days", "fct_lost_revenue_remittances", "fct_input_files")
    },
    "checks": f"""
        from marts.fct_checks where (value_count > 0 or passed is not null) and subject != 'seeds'
            and on_failure != 'record' and (check_id not like '%multiplier' or 'transmission' in ({_SUBJECTS}))
    """,
    "rules": f"from marts.dim_rules where split_part(rule_id, '.', 1) in ({_SUBJECTS})",
    "tariffs": f"from marts.dim_tariffs where (operator, commodity) in ({_OPERATORS})",
    "parameters": f"""
        from marts.dim_parameters
        where operator is null or lower(operator) in (select lower(operator) from ({_OPERATORS}))
    """,
    "journal": "from marts.fct_journal where $year in (year(posted_on), year(month))",
}
"""The files of the folder `data`. One without rows is left out, but for those of ALWAYS."""
ALWAYS = "charges", "connections", "findings"

_SUMS = """
    sum(line_count) as lines, sum(amount_eur) as amount_eur,
    coalesce(sum(amount_eur) filter (status = 'provisional'), 0) as provisional_eur
"""

SECTIONS = (
    Section(
        "Revenue by operator",
        "Charges without VAT, as worked out from all that is known now.",
        f"select coalesce(operator, 'Total') as operator, commodity, {_SUMS} {_REVENUE} "
        "group by rollup ((operator, commodity)) order by commodity is null, 1, 2",
    ),
    Section(
        "Revenue by category",
        "The same charges, by tariff category.",
        f"select operator, commodity, segment, category, {_SUMS} {_REVENUE} group by all order by all",
    ),
    Section(
        "Revenue by article",
        "The same charges, by the rule that gave their quantity.",
        f"""
        select rule_id, law, article, article_2026, {_SUMS}
        from (select * {_REVENUE}) left join marts.dim_rules using (rule_id) group by all order by all
        """,
    ),
    Section(
        "From register to charges",
        "Connection-months that the register has in the billed months, and what became of them.",
        """
        with months as (select distinct month from marts.dim_dates where is_billed and year = $year),
        due as (
            select distinct commodity, ean, month, is_held from marts.dim_connections join months
                on coalesce(valid_from <= last_day(month), true) and coalesce(valid_to >= month, true)
        ),
        billed as (
            select distinct commodity, account_id as ean, month, true as is_billed
            from intermediate.int_billing__accounts
            join (select distinct pattern_id, commodity, month from intermediate.int_billing__lines
                where rate is not null)
                using (pattern_id)
        ),
        found as (select distinct account_id as ean, month, true as has_finding from marts.fct_findings)
        select commodity, count(*) as in_register, count(is_billed) as billed,
            count(*) filter (is_billed is null and is_held) as held,
            count(*) filter (is_billed is null and not is_held and has_finding) as not_billed_with_finding,
            count(*) filter (is_billed is null and not is_held and has_finding is null) as unexplained
        from due left join billed using (commodity, ean, month) left join found using (ean, month)
        group by all order by all
        """,
    ),
    Section(
        "From charges to ledger",
        "Per billed month: final charges against what was invoiced for that month, net of corrections. Months before "
        "the ledger went live are not invoiced here.",
        f"""
        with charges as (
            select month, sum(amount_eur) as charges_eur,
                coalesce(sum(amount_eur) filter (status = 'provisional'), 0) as provisional_eur {_REVENUE} group by all
        ),
        ledger as (select month, sum(amount_eur) as invoiced_eur from marts.fct_invoice_lines
            where year(month) = $year group by all)
        select coalesce(strftime(month, '%Y-%m'), 'Total') as month, coalesce(sum(charges_eur), 0) as charges_eur,
            coalesce(sum(provisional_eur), 0) as provisional_eur, coalesce(sum(invoiced_eur), 0) as invoiced_eur,
            sum(if(is_live, open_eur, 0)) as final_not_invoiced_eur,
            sum(if(is_live, 0, open_eur)) as before_going_live_eur
        from (
            select *, month >= {_LIVE_FROM} as is_live,
                coalesce(charges_eur - provisional_eur, 0) - coalesce(invoiced_eur, 0) as open_eur
            from charges full join ledger using (month)
        ) group by rollup (month) order by 1
        """,
    ),
    Section(
        "From ledger to journal",
        "The invoices dated in the year, against their entries. The difference must be zero.",
        """
        with ledger as (
            select date_trunc('month', invoice_date) as dated, count(*) as invoices, sum(net_eur) as net_eur,
                sum(vat_eur) as vat_eur, sum(gross_eur) as gross_eur
            from marts.fct_invoices where year(invoice_date) = $year group by all
        ),
        journal as (
            select date_trunc('month', posted_on) as dated,
                sum(if(role = 'revenue', credit_eur - debit_eur, 0)) as revenue,
                sum(if(role = 'vat', credit_eur - debit_eur, 0)) as vat,
                sum(if(role = 'receivable', debit_eur - credit_eur, 0)) as receivable
            from marts.fct_journal where kind = 'invoice' and year(posted_on) = $year group by all
        )
        select coalesce(strftime(dated, '%Y-%m'), 'Total') as dated, sum(invoices) as invoices, sum(net_eur) as net_eur,
            sum(revenue) as booked_revenue_eur, sum(vat_eur) as vat_eur, sum(vat) as booked_vat_eur,
            sum(gross_eur) as gross_eur, sum(receivable) as booked_receivable_eur,
            sum(
                abs(coalesce(net_eur, 0) - coalesce(revenue, 0)) + abs(coalesce(vat_eur, 0) - coalesce(vat, 0))
                + abs(coalesce(gross_eur, 0) - coalesce(receivable, 0))
            ) as difference_eur
        from ledger full join journal using (dated) group by rollup (dated) having count(*) > 0 order by 1
        """,
        needs="fct_journal",
    ),
    Section(
        "From charges to journal",
        "The revenue that the journal has for each month from going live, at the end of the year's last billed month. "
        "It is invoiced by then, or accrued. Each difference must be zero.",
        f"""
        with parts as (
            select month, amount_eur as charges, 0 as invoiced, 0 as accrued, 0 as provisional {_REVENUE}
            union all
            select month, 0, if(kind = 'invoice', credit_eur - debit_eur, 0),
                if(kind = 'accrual' and not is_provisional, credit_eur - debit_eur, 0),
                if(is_provisional, credit_eur - debit_eur, 0)
            from marts.fct_journal where role = 'revenue' and posted_on <= getvariable('closed_on')
        )
        select coalesce(strftime(month, '%Y-%m'), 'Total') as month, sum(charges) as charges_eur,
            sum(invoiced) as invoiced_eur, sum(accrued) as accrued_eur, sum(provisional) as accrued_provisional_eur,
            sum(charges - invoiced - accrued - provisional) as difference_eur
        from parts where year(parts.month) = $year and parts.month >= {_LIVE_FROM}
        group by rollup (parts.month) having count(*) > 0 order by 1
        """,
        needs="fct_journal",
    ),
    Section(
        "Issues",
        "Who issued what: the batches dated in the year, or with lines of its months.",
        """
        select batch, issues.invoice_date, coalesce(issued_by, 'not recorded') as issued_by,
            strftime(through_month, '%Y-%m') as through, first_invoice_id, last_invoice_id, sum(net_eur) as net_eur,
            refresh_id, draft as reviewed_draft, held
        from marts.fct_issues as issues
        join marts.fct_invoices on invoice_id between first_invoice_id and last_invoice_id
        group by all having year(issues.invoice_date) = $year
            or bool_or(invoice_id in (select invoice_id from marts.fct_invoice_lines where year(month) = $year))
        order by batch
        """,
        needs="fct_issues",
    ),
    Section(
        "Invoices and VAT",
        "The invoices dated in the year.",
        """
        select operator, vat_rate, count(*) as invoices, sum(vat.net_eur) as net_eur, sum(vat.vat_eur) as vat_eur
        from marts.fct_invoices join marts.fct_invoice_vat as vat using (invoice_id)
        where year(invoice_date) = $year group by all order by all
        """,
    ),
    Section(
        "Corrections",
        "Reversals and replacements for the year's months, or issued in the year.",
        """
        select invoice_date, operator, year(month)::varchar as for_year, cause, count(distinct account_id) as accounts,
            coalesce(sum(amount_eur) filter (kind = 'reversal'), 0) as reversed_eur,
            coalesce(sum(amount_eur) filter (kind != 'reversal'), 0) as charged_eur, sum(amount_eur) as net_eur
        from marts.fct_invoice_lines
        where (kind != 'charge' or cause is not null) and $year in (year(month), year(invoice_date))
        group by all order by all
        """,
    ),
    Section(
        "Cost allocation",
        "From each pool's costs to its rates.",
        """
        select operator, commodity, cost_type, pool, component, share, allocated_eur, round(volume, 2) as volume,
            volume_origin, round(unrounded_rate, 6) as unrounded_rate
        from marts.fct_cost_allocation where year = $year order by all
        """,
        is_optional=True,
    ),
    Section(
        "Costs against revenue",
        "Allocated less stranded, plus pooling and rounding, is the forecast revenue.",
        "select * exclude (year) from marts.fct_tariff_reconciliation where year = $year order by all",
        is_optional=True,
    ),
    Section(
        "Lost revenue",
        "Bankruptcies with a window or a settlement in the year. The data has every connection's days.",
        """
        select * replace (settlement_year::varchar as settlement_year) from marts.fct_lost_revenue
        where $year in (year(first_day), year(last_day), settlement_year) order by all
        """,
        is_optional=True,
    ),
    Section(
        "Remittances",
        "Every remittance of those suppliers, and the part of it that counts.",
        """
        select supplier, operator, commodity, month, paid_eur, remitted_eur, source_name, source_row
        from marts.fct_lost_revenue_remittances where supplier in (
            select supplier from marts.fct_lost_revenue where $year in (year(first_day), year(last_day),
                settlement_year)
        ) order by all
        """,
        is_optional=True,
    ),
    Section(
        "Settlement per consumer",
        "The equal amount per small consumer, and its refund.",
        """
        select * replace (year::varchar as year, statement_year::varchar as statement_year)
        from marts.fct_bankruptcy_settlements order by all
        """,
        is_optional=True,
    ),
    Section(
        "Open findings",
        "Counted by kind. The data has each one.",
        f"select severity, code, count(*) as count, min(message) as example {DATA['findings']} group by "
        f"all order by all",
    ),
    Section(
        "Acknowledged findings",
        "Findings of the year that someone has looked into. That has changed no line.",
        f"""
        select finding_id, code, account_id, strftime(month, '%Y-%m') as month, message, reason, acknowledged_by,
            acknowledged_on
        from (select * {DATA["findings"]}) join marts.dim_acknowledgements using (finding_id) order by all
        """,
        needs="dim_acknowledgements",
    ),
    Section(
        "Plausibility checks",
        "As judged by Great Expectations during the refresh.",
        f"select check_id, description, value_count, passed, examples {DATA['checks']} order by passed, check_id",
    ),
    Section(
        "Readings of the law",
        "The choices made where the text is open, for the subjects that this dossier has.",
        f"""
        select rule_id, article, summary, reading from marts.dim_rules
        where reading is not null and split_part(rule_id, '.', 1) in ({_SUBJECTS}) order by all
        """,
    ),
    Section(
        "Sources of the rates",
        "How far the rates behind the charges can be trusted.",
        """
        select if(tariff_evidence = 'worked out from the input', '', tariff_source) as tariff_source, tariff_evidence,
            sum(amount_eur) as amount_eur
        from marts.fct_charges where year(month) = $year group by all order by all
        """,
    ),
    Section(
        "Parameters from the input",
        "Values that replace or add to the shipped ones.",
        "select * exclude (unit) from marts.dim_parameters where input_place is not null order by all",
        is_optional=True,
    ),
    Section(
        "Input files",
        "What the refresh read.",
        "select source_name, row_count, fault_count, sha256 from marts.fct_input_files order by all",
    ),
)
