title: Connection
about: One account's load and bill. Choose it with --account.
empty: No connection was charged in this period.
panels:
  - sql: >-
      select getvariable('account') as "Account", string_agg(distinct customer, ', ' order by customer) as "Customer",
        string_agg(distinct category, ', ' order by category) as "Category", sum(amount_eur) as "Charged, EUR"
      from marts.fct_charges where account_id = getvariable('account') having count(*) > 0
    show: figures
  - title: Monthly peak against the contract
    sql: >-
      with months as (
        select month, 'kW' as unit, peak_kw as "Peak", contracted_kw as "Contract"
        from marts.fct_usage_monthly where ean = getvariable('account')
        union all
        select month, 'm³/h', peak_m3h, contracted_m3h
        from marts.fct_gas_usage_monthly where ean = getvariable('account')
      )
      select strftime(month, '%Y-%m') as "Month", series || ', ' || unit as "Series", max(amount) as "Load"
      from (unpivot months on "Peak", "Contract" into name series value amount) group by all order by 1, 2
    show: lines
    empty: It has no interval readings.
  - title: Bill by month
    sql: >-
      select strftime(month, '%Y-%m') as "Month", component as "Component", sum(amount_eur) as "EUR"
      from marts.fct_charges where account_id = getvariable('account') group by all order by 1, 2
    show: columns
  # A warehouse that was published without cited_article shows the rule's article.
  - title: Lines
    sql: >-
      select first_day as "From", last_day as "Through", component as "Component", quantity as "Quantity",
        rate as "Rate", unit as "Unit", amount_eur as "EUR", status as "Status",
        coalesce(*columns('^(cited_)?article$')) as "Article"
      from marts.fct_charges left join marts.dim_rules using (rule_id)
      where account_id = getvariable('account') order by month desc, component, first_day
