title: Cost cascade
about: How costs pass down the grid levels, and the rates that they make.
empty: The input has no cost_pools.
panels:
  - title: What each pool keeps and passes on
    sql: >-
      select concat_ws(' ', operator, year, pool) as "Pool", part as "Part",
        amount::decimal(18, 2) as "EUR"
      from (
        unpivot marts.fct_cost_cascade on kept_eur as "Kept", passed_on_eur as "Passed on" into name part value amount
      )
      order by operator, commodity, year, received_eur, pool, part
    show: bars
  - title: Flows
    sql: >-
      select operator as "Operator", commodity as "Commodity", year::text as "Year", from_pool as "From pool",
        to_pool as "To pool", key_quantity as "Share", key_total as "Out of", amount_eur::decimal(18, 2) as "EUR"
      from marts.fct_cost_flows order by 1, 2, 3, 8
    empty: No costs are passed on.
  - title: Derived rates
    sql: >-
      select operator as "Operator", year::text as "Year", category as "Category", component as "Component",
        rate as "Rate", unit as "Unit", volume as "Volume", forecast_revenue_eur as "Revenue, EUR"
      from marts.fct_derived_tariffs order by operator, commodity, year, category, component
