"""What a dossier holds. Each query has `$year` for the dossier's year."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Section:
    title: str
    about: str
    query: str

    def of(self, year: int) -> str:
        return self.query.replace("$year", str(int(year)))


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
        for name in (
            *("fct_lost_revenue", "fct_lost_revenue_days", "fct_lost_revenue_remittances"),
            *("fct_checks", "fct_input_files", "dim_rules", "dim_tariffs", "dim_parameters"),
        )
    },
}

_REVENUE = "from marts.fct_revenue_monthly where year(month) = $year"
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
        "Per billed month: final charges against what was invoiced for that month, net of corrections.",
        f"""
        with charges as (
            select month, sum(amount_eur) as charges_eur,
                coalesce(sum(amount_eur) filter (status = 'provisional'), 0) as provisional_eur {_REVENUE} group by all
        ),
        ledger as (select month, sum(amount_eur) as invoiced_eur from marts.fct_invoice_lines
            where year(month) = $year group by all)
        select coalesce(strftime(month, '%Y-%m'), 'Total') as month, coalesce(sum(charges_eur), 0) as charges_eur,
            coalesce(sum(provisional_eur), 0) as provisional_eur, coalesce(sum(invoiced_eur), 0) as invoiced_eur,
            sum(coalesce(charges_eur - provisional_eur, 0) - coalesce(invoiced_eur, 0)) as final_not_invoiced_eur
        from charges full join ledger using (month) group by rollup (month) order by 1
        """,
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
    ),
    Section(
        "Costs against revenue",
        "Allocated less stranded, plus pooling and rounding, is the forecast revenue.",
        "select * exclude (year) from marts.fct_tariff_reconciliation where year = $year order by all",
    ),
    Section(
        "Lost revenue",
        "Bankruptcies with a window or a settlement in the year. The data has every connection's days.",
        """
        select * replace (settlement_year::varchar as settlement_year) from marts.fct_lost_revenue
        where $year in (year(first_day), year(last_day), settlement_year) order by all
        """,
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
    ),
    Section(
        "Settlement per consumer",
        "The equal amount per small consumer, and its refund.",
        """
        select * replace (year::varchar as year, statement_year::varchar as statement_year)
        from marts.fct_bankruptcy_settlements order by all
        """,
    ),
    Section(
        "Open findings",
        "Counted by kind. The data has each one.",
        f"select severity, code, count(*) as count, min(message) as example {DATA['findings']} group by "
        f"all order by all",
    ),
    Section(
        "Plausibility checks",
        "As judged by Great Expectations during the refresh.",
        "select check_id, description, value_count, passed, examples from marts.fct_checks order by passed, check_id",
    ),
    Section(
        "Readings of the law",
        "The choices made where the text is open, for the subjects that this dossier has.",
        f"""
        select rule_id, article, summary, reading from marts.dim_rules
        where reading is not null and split_part(rule_id, '.', 1) in (
            select 'general' union select split_part(rule_id, '.', 1) {_REVENUE}
            union select 'setting' from marts.fct_cost_allocation where year = $year
            union select 'bankruptcy' from marts.fct_lost_revenue
        ) order by all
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
    ),
    Section(
        "Input files",
        "What the refresh read.",
        "select source_name, row_count, fault_count, sha256 from marts.fct_input_files order by all",
    ),
)
