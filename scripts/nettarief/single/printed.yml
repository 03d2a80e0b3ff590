# The tables that `nettarief bill` prints. Its page is the board dashboards/2-connection.yml.
- title: Contract advice
  sql: >-
    select contracted_capacity as "Contract, {unit}", category as "Category", peak as "Highest peak, {unit}",
      advised_capacity as "Advised, {unit}", advised_category || if(advised_600_hours, ', 600 hours', '') as "In category",
      earliest_day as "Earliest day", saving_eur as "Saving, EUR", yearly_saving_eur as "Per year, EUR"
    from marts.fct_contract_advice where no_advice_reason is null
- title: With day contracts, given foresight of each day's peak
  sql: >-
    select capacity_with_day_contracts as "Yearly contract, {unit}", day_contract_days as "Days",
      highest_day_contract as "Largest, {unit}", saving_with_day_contracts_eur as "Saving, EUR"
    from marts.fct_contract_advice where day_contract_days is not null
- title: A smaller fuse
  sql: >-
    select category as "Now", peak_kw as "Highest peak, kW", advised_category as "Advised", saving_eur as "Saving, EUR"
    from marts.fct_fuse_advice
- title: Before you follow the advice
  sql: >-
    select concat_ws(' ', 'There is none. ' || no_advice_reason, later_peak, caveats) as "Remarks"
    from marts.fct_contract_advice union all select caveats from marts.fct_fuse_advice
- title: Lines
  sql: >-
    select strftime(month, '%Y-%m') as "Month", concat_ws(' ', component, line_ref) as "Component",
      category as "Category", quantity as "Quantity", rate as "Rate", unit as "Unit", amount_eur as "EUR",
      status as "Status", cited_article as "Article"
    from marts.fct_charges order by month, component, first_day, line_ref
- title: Total by month
  sql: >-
    select coalesce(strftime(month, '%Y-%m'), 'total') as "Month", sum(amount_eur) as "EUR",
      coalesce(sum(amount_eur) filter (status = 'provisional'), 0.00) as "Of which provisional"
    from marts.fct_charges group by rollup (month) order by month
- title: Per day, as suppliers show it
  sql: >-
    with days as (
      select vat_rate, sum(amount_eur) as eur, max(last_day) - min(first_day) + 1 as day_count, min(first_day) as first_day
      from marts.fct_charges where segment = 'small' group by vat_rate, year(month)
    )
    select first_day as "From", day_count as "Days", eur as "EUR", round(eur * (1 + vat_rate), 2) as "With VAT",
      ((eur * 10000)::bigint // day_count + 5) // 10 * 0.001 as "EUR a day",
      ((eur * (1 + vat_rate) * 10000)::bigint // day_count + 5) // 10 * 0.001 as "A day with VAT"
    from days order by first_day
- title: The invoice against the codes
  sql: >-
    select strftime(month, '%Y-%m') as "Month", component as "Component", invoiced_quantity as "Quantity",
      invoiced_unit as "In", computed_quantity as "Should be", invoiced_rate as "Rate",
      computed_rate as "Computed rate", unit as "Unit",
      invoiced_eur as "Invoiced", computed_eur as "Computed", difference_eur as "Difference",
      cited_article as "Article", explanation as "Why"
    from marts.fct_invoice_checks order by month, component
- title: Where the rates come from
  sql: select distinct tariff_source as "Source", tariff_evidence as "Evidence" from marts.fct_charges order by all
