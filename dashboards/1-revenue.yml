title: Revenue
about: Charges without VAT, provisional lines included.
empty: Nothing was charged in this period.
panels:
  - sql: >-
      select sum(amount_eur) as "Charged, EUR",
        coalesce(sum(amount_eur) filter (status = 'provisional'), 0.00) as "Provisional, EUR",
        sum(line_count) as "Lines", count(distinct operator) as "Operators"
      from marts.fct_revenue_monthly having count(*) > 0
    show: figures
  - title: By month
    sql: >-
      select strftime(month, '%Y-%m') as "Month", commodity as "Commodity", sum(amount_eur) as "EUR"
      from marts.fct_revenue_monthly group by all order by 1, 2
    show: columns
  - title: By operator
    sql: >-
      select operator as "Operator", commodity as "Commodity", sum(amount_eur) as "EUR"
      from marts.fct_revenue_monthly group by all order by 3 desc, 1
    show: bars
  - title: By category
    sql: >-
      select category as "Category", commodity as "Commodity", sum(amount_eur) as "EUR"
      from marts.fct_revenue_monthly group by all order by 3 desc, 1
    show: bars
  - title: By component
    sql: >-
      select component as "Component", commodity as "Commodity", sum(amount_eur) as "EUR"
      from marts.fct_revenue_monthly group by all order by 3 desc, 1
    show: bars
