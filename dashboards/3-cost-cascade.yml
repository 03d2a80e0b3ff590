title: Cost cascade
about: How costs pass down the grid levels to their carriers, and the rates that they make.
empty: The input has no cost_pools.
panels:
  - show: sentences
    say: "{Operator}, {Commodity}, {Year}: costs of EUR {Costs} give rates that would bring in EUR {Revenue}."
    sql: >-
      select operator as "Operator", commodity as "Commodity", year::text as "Year", costs_eur as "Costs",
        forecast_revenue_eur as "Revenue"
      from marts.fct_tariff_reconciliation order by year desc, 1, 2
  - key: costs
    title: Costs
    sql: >-
      select operator as "Operator", commodity as "Commodity", year::text as "Year", cost_type as "Cost type",
        pool as "Pool", sum(coalesce(scaled_eur, amount_eur)) as "EUR"
      from marts.fct_costs where is_allocated group by operator, commodity, year, cost_type, pool
      order by 1, 2, 3, 4, list_position(getvariable('pool_order'), pool), pool
  - key: 0
    title: What each pool keeps and passes on
    sql: >-
      select {'operator': operator, 'commodity': commodity, 'year': year, 'pool': pool} as "Pool", part as "Part",
        amount::decimal(18, 2) as "EUR"
      from (
        unpivot marts.fct_cost_cascade on kept_eur as "Kept", passed_on_eur as "Passed on" into name part value amount
      )
      order by operator, commodity, year, list_position(getvariable('pool_order'), pool), pool, part
    show: bars
  - key: 1
    title: Flows
    sql: >-
      select operator as "Operator", commodity as "Commodity", year::text as "Year", from_pool as "From pool",
        to_pool as "To pool", key_quantity as "Share", key_total as "Out of", amount_eur::decimal(18, 2) as "EUR"
      from marts.fct_cost_flows
      order by 1, 2, 3, list_position(getvariable('pool_order'), from_pool), from_pool,
        list_position(getvariable('pool_order'), to_pool), to_pool
  - key: carriers
    title: What each carrier bears
    sql: >-
      select operator as "Operator", commodity as "Commodity", year::text as "Year", pool as "Pool",
        component as "Component", (100 * share)::decimal(18, 1) as "Share, %", allocated_eur as "EUR",
        volume as "Volume", unrounded_rate as "Rate"
      from marts.fct_cost_allocation order by 1, 2, 3, list_position(getvariable('pool_order'), pool), pool, component
  - key: 2
    title: Derived rates
    sql: >-
      select operator as "Operator", year::text as "Year", category as "Category", component as "Component",
        rate as "Rate", unit as "Unit", volume as "Volume", forecast_revenue_eur as "Revenue, EUR",
        commodity as "Commodity"
      from marts.fct_derived_tariffs
      order by operator, commodity, year, list_position(getvariable('pool_order'), category), category, component
