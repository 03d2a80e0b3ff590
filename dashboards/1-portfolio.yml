title: Portfolio
about: Charges without VAT, provisional lines included.
empty: Nothing was charged in this period.
panels:
  - sql: >-
      select sum(amount_eur) as "Charged, EUR",
        coalesce(sum(amount_eur) filter (status = 'provisional'), 0.00) as "Of which provisional, EUR",
        (select count(*) from marts.fct_findings where severity = 'error') as "Errors",
        (select sum(difference_eur) from marts.fct_invoice_checks) as "Invoiced less computed, EUR",
        (select sum(yearly_saving_eur) from marts.fct_contract_advice) as "Saving a year, EUR"
      from marts.fct_revenue_monthly having count(*) > 0
    show: figures
    links:
      "Charged, EUR": /accounts
      Errors: /findings
      "Invoiced less computed, EUR": /savings
      "Saving a year, EUR": /savings
  - title: Charges by month
    sql: >-
      select month as "Month", commodity as "Commodity", sum(amount_eur) as "EUR", status as "Status"
      from marts.fct_revenue_monthly group by all order by 1, 2, 4
    show: columns
    links: {Month: "/accounts?first={Month}&last={Month}&commodity={Commodity}"}
  - title: Charges by component
    sql: >-
      select component as "Component", commodity as "Commodity", sum(amount_eur) as "EUR", status as "Status"
      from marts.fct_revenue_monthly group by component, commodity, status
      order by sum(sum(amount_eur)) over (partition by component) desc, 1, 2, 4
    show: bars
    links: {Component: "/accounts?component={Component}"}
  - title: Findings by cause
    sql: >-
      select code as "Finding", severity as "Severity", count(*) as "Count"
      from marts.fct_findings group by all order by 2, 3 desc, 1
    links: {Finding: "/findings?code={Finding}"}
    empty: There are no findings.
  - title: Invoice differences by likely cause
    sql: >-
      select likely_cause as "Cause", if(difference_eur > 0, 'Too high', 'Too low') as "Invoiced is",
        sum(difference_eur) as "EUR"
      from marts.fct_invoice_checks where difference_eur != 0 group by all order by abs("EUR") desc, 1
    show: bars
    links: {Cause: "/savings?cause={Cause}"}
    empty: No received invoice differs.
  - title: Largest savings by another contract
    sql: >-
      select ean as "Account", customer as "Customer", yearly_saving_eur as "Saving a year, EUR"
      from marts.fct_contract_advice where saving_eur > 0 order by 3 desc, 1
    most: 10
    links: {Account: "/account/{Account}"}
    empty: No cheaper contract was found.
  - title: Charges by operator
    sql: >-
      select operator as "Operator", commodity as "Commodity", sum(amount_eur) as "EUR", status as "Status"
      from marts.fct_revenue_monthly group by operator, commodity, status
      order by sum(sum(amount_eur)) over (partition by operator) desc, 1, 2, 4
    show: bars
    links: {Operator: "/accounts?operator={Operator}"}
  - title: Charges by category
    sql: >-
      select category as "Category", commodity as "Commodity", sum(amount_eur) as "EUR", status as "Status"
      from marts.fct_revenue_monthly group by category, commodity, status
      order by sum(sum(amount_eur)) over (partition by category) desc, 1, 2, 4
    show: bars
    links: {Category: "/accounts?category={Category}"}
