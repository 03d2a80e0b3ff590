# The panels of `nettarief bill`, as in dashboards/. Those that are printed also go to the terminal.
panels:
  - sql: >-
      select sum(amount_eur) as "Charged, EUR",
        coalesce(sum(amount_eur) filter (status = 'provisional'), 0.00) as "Of which provisional, EUR",
        string_agg(distinct category, ', ' order by category) as "Category",
        coalesce((select sum(saving_eur)::text from marts.fct_contract_advice), 'no advice')
          as "Saving by another contract, EUR"
      from marts.fct_charges
    show: figures
  - title: Bill by month
    sql: >-
      select strftime(month, '%Y-%m') as "Month", upper(component[1]) || replace(component[2:], '_', ' ') as "Component",
        sum(amount_eur) as "EUR"
      from marts.fct_charges group by all order by 1, 2
    show: columns
  - title: Load curve
    sql: >-
      with days as (
        select day::timestamp + interval 12 hours as moment, max(power) as "Highest of the day",
          avg(power) as "Mean of the day"
        from (select unnest(range(min(day), max(day) + 1, interval 1 day))::date as day from load_curve)
        left join load_curve using (day) group by all
      )
      select moment as "Moment", series as "Series", amount as "{unit}"
      from days unpivot include nulls (amount for series in ("Highest of the day", "Mean of the day"))
      union all
      select unnest([first_day, last_day + 1]) + to_seconds(unnest([0, -1])), 'Billed contract', quantity
      from marts.fct_charges where component = 'contracted_capacity'
      union all
      select distinct peak_at_local, 'Billed peak', peak_value from marts.fct_charges where peak_at_local is not null
      order by 2, 1
    show: curve
    marked: Billed peak
  - title: The week of the highest peak
    sql: >-
      select local_time as "Moment", 'Load' as "Series", power as "{unit}" from load_curve
      where abs(day - (select arg_max(day, (power, -second)) from load_curve where power is not null)) <= 3
      order by second
    show: curve
  - title: Peaks
    sql: >-
      with peaks as (
        select month, peak_kw as peak, peak_at_local, contracted_kw as contract from marts.fct_usage_monthly
        union all
        select month, peak_m3h, peak_at_local, contracted_m3h from marts.fct_gas_usage_monthly
      )
      select strftime(month, '%Y-%m') as "Month", peak as "Peak, {unit}",
        strftime(peak_at_local, '%a %Y-%m-%d %H:%M') as "In the interval from", contract as "Agreed contract, {unit}"
      from peaks where peak is not null order by month
    most: 240
  - title: Contract advice
    sql: >-
      select contracted_capacity as "Contract, {unit}", category as "Category", peak as "Highest peak, {unit}",
        advised_capacity as "Advised, {unit}", advised_category || if(advised_600_hours, ', 600 hours', '') as "In category",
        saving_eur as "Saving, EUR", yearly_saving_eur as "Per year, EUR",
        if(exists (from marts.fct_findings where code = 'missing_readings'),
          'Readings with gaps, which may hide a higher peak', 'Complete readings') as "Rests on"
      from marts.fct_contract_advice
    empty: There is none. It needs a contract, readings in every month, all rates, and no peak that is in doubt.
    is_printed: true
  - title: Lines
    sql: >-
      select strftime(month, '%Y-%m') as "Month", concat_ws(' ', component, line_ref) as "Component",
        category as "Category", quantity as "Quantity", rate as "Rate", unit as "Unit", amount_eur as "EUR",
        status as "Status", cited_article as "Article"
      from marts.fct_charges order by month, component, first_day, line_ref
    most: 5000
    is_printed: true
  - title: Total by month
    sql: >-
      select coalesce(strftime(month, '%Y-%m'), 'total') as "Month", sum(amount_eur) as "EUR",
        coalesce(sum(amount_eur) filter (status = 'provisional'), 0.00) as "Of which provisional"
      from marts.fct_charges group by rollup (month) order by month
    most: 1000
    is_printed: true
  - title: Where the rates come from
    sql: select distinct tariff_source as "Source", tariff_evidence as "Evidence" from marts.fct_charges order by all
    is_printed: true
