# The marts have only this account's rows here.
title: Account
about: Amounts are without VAT.
empty: It has no charges in this period.
panels:
  - sql: >-
      select string_agg(distinct customer, ', ' order by customer) as "Customer", sum(amount_eur) as "Charged, EUR",
        sum(amount_eur) filter (status = 'provisional') as "Of which provisional, EUR",
        sum(amount_eur) filter (tariff_evidence = 'estimate') as "Of which estimated, EUR",
        sum(amount_eur) filter (rule_id like '%overrun%' or component in ('overrun', 'day_overrun'))
          as "In lines with an overrun, EUR",
        (select sum(saving_eur) from marts.fct_contract_advice) as "Saving by another contract, EUR"
      from marts.fct_charges having count(*) > 0
    show: figures
  - title: Bill by month
    sql: >-
      select month as "Month", component as "Component", sum(amount_eur) as "EUR",
        if(tariff_evidence = 'estimate', 'estimated', status) as "Status"
      from marts.fct_charges group by all order by 1, 2, 4
    show: columns
    links: {Month: "?first={Month}&last={Month}"}
  - title: Load curve
    sql: >-
      with days as (
        select day, max(power) as "Highest of the day", avg(power)::decimal(18, 1) as "Mean of the day"
        from (select unnest(range(min(day), max(day) + 1, interval 1 day))::date as day from load_curve)
        left join load_curve using (day)
        where day between getvariable('first') and last_day(getvariable('last')) group by all
      ),
      points as (
        select day + interval 12 hours as moment, series, amount, day, 1 as place
        from days unpivot include nulls (amount for series in ("Highest of the day", "Mean of the day"))
        union all
        select unnest([first_day, last_day + 1]) + to_seconds(unnest([0, -1])), 'Billed contract', quantity, null, 2
        from marts.fct_charges where component = 'contracted_capacity'
        union all
        select distinct peak_at_local, 'Billed peak', peak_value,
          (peak_at_local - to_hours(if(commodity = 'gas', 6, 0)))::date, 3
        from marts.fct_charges where year(peak_at_local) >= year(getvariable('first'))
      )
      select moment as "Moment", series as "Series", amount as "{unit}", day as _day
      from points where exists (from days) order by place, series, moment
    show: curve
    marked: Billed peak
    links: {Moment: "?day={_day}#day"}
  - title: One day
    sql: >-
      with chosen as (
        select coalesce(getvariable('day'), arg_max(day, (power, -second))) as day from load_curve
        where day between getvariable('first') and last_day(getvariable('last')) and power is not null
      ),
      loads as (from load_curve semi join chosen using (day)),
      points as (
        select local_time as moment, 'Load' as series, power as amount, 1 as place, second from loads
        union all
        select local_time, 'Billed contract', quantity, 2, second from loads, marts.fct_charges
        where component = 'contracted_capacity' and day between first_day and last_day
        union all
        select distinct local_time, 'Billed peak', peak_value, 3, second from loads, marts.fct_charges
        where epoch(peak_at_utc) = second
      )
      select moment as "Moment", series as "Series", amount as "{unit}", (from chosen) as _zoomed
      from points order by place, second
    show: curve
    marked: Billed peak
  - title: Monthly peak against the contract
    sql: >-
      with months as (
        select month, peak_kw as "Peak", contracted_kw as "Contract" from marts.fct_usage_monthly
        union all
        select month, peak_m3h, contracted_m3h from marts.fct_gas_usage_monthly
      )
      select month as "Month", series as "Series", amount as "{unit}"
      from (unpivot months on "Peak", "Contract" into name series value amount)
      where not exists (from load_curve) order by 1, 2
    show: lines
    marked: Peak
  - title: Monthly figures
    sql: >-
      with months as (
        select month, offtake_kwh as offtake, 'kWh' as unit, peak_kw as peak, peak_at_local, contracted_kw as contract,
          quarter_hours_read < quarter_hours_expected as has_gaps, figures_from
        from marts.fct_usage_monthly
        union all
        select month, offtake_m3, 'm³', peak_m3h, peak_at_local, contracted_m3h, hours_read < hours_expected, figures_from
        from marts.fct_gas_usage_monthly
      )
      select month as "Month", offtake as "Offtake", unit as "Unit", peak as "Peak, {unit}",
        peak_at_local as "In the interval from", contract as "Agreed contract, {unit}",
        if(figures_from is not null, 'Monthly figures', if(has_gaps, 'Readings with gaps', 'Readings')) as "Kind"
      from months where coalesce(offtake, peak) is not null order by month
    most: 240
    empty: It has no interval readings or monthly figures.
  - title: Contract advice
    sql: >-
      select contracted_capacity as "Contract, {unit}", peak as "Highest peak, {unit}",
        advised_capacity as "Advised, {unit}", advised_category as "Category", advised_600_hours as "600 hours",
        saving_eur as "Saving, EUR", yearly_saving_eur as "Saving a year, EUR"
      from marts.fct_contract_advice order by first_day
    empty: There is none. It needs a contract, readings in every month, all rates, and no peak that is in doubt.
  - title: Findings
    sql: >-
      select severity as "Severity", code as "Finding", month as "Month", message as "Details"
      from marts.fct_findings order by severity, month nulls first, code, message
    most: 12
  - title: Received invoices
    sql: >-
      select month as "Month", component as "Component", invoice_numbers as "Invoice",
        invoiced_eur as "Invoiced, EUR", computed_eur as "Computed, EUR", difference_eur as "Difference, EUR",
        likely_cause as "Cause", invoiced_quantity as "Invoiced quantity",
        computed_quantity as "Computed quantity", invoiced_rate as "Invoiced rate", computed_rate as "Computed rate",
        cited_article as "Article"
      from marts.fct_invoice_checks order by stake_rank
  - title: Issued invoices
    sql: >-
      select invoice_id::text as "Invoice", invoice_date as "Date", debtor as "Debtor", min(first_day) as "From",
        max(last_day) as "Through", bool_or(kind != 'charge') as "Has corrections", sum(amount_eur) as "EUR"
      from marts.fct_invoice_lines group by invoice_id, invoice_date, debtor order by invoice_id
  - title: Lines
    sql: >-
      select first_day as "From", last_day as "Through", component as "Component", category as "Category",
        line_ref as "Reference", charges as "Calculation", amount_eur as "EUR",
        if(tariff_evidence = 'estimate', 'estimated', status) as "Status", coalesce(cited_article, rules.article) as "Article"
      from marts.fct_charges as charges left join marts.dim_rules as rules using (rule_id)
      order by month desc, component, first_day, line_ref
    most: 100
  - title: Register
    sql: >-
      select valid_from as "From", valid_to as "Through", customer as "Customer", operator as "Operator",
        commodity as "Commodity", size as "Size", category as "Category", is_held as "Held"
      from marts.dim_connections order by valid_from
  - title: Where the rates come from
    sql: select distinct tariff_source as "Source", tariff_evidence as "Evidence" from marts.fct_charges order by all
