title: Invoices and savings
about: Where received invoices differ from the codes, and where another contract would have cost less.
empty: There are no received invoices, contracts or bookings to look at.
panels:
  - title: Invoice differences by likely cause
    sql: >-
      select likely_cause as "Cause", if(difference_eur > 0, 'Too high', 'Too low') as "Invoiced is",
        sum(difference_eur) as "EUR"
      from marts.fct_invoice_checks where difference_eur != 0 group by all order by abs("EUR") desc, 1
    show: bars
    links: {Cause: "/savings?cause={Cause}"}
    empty: No received invoice differs.
  - title: Largest differences
    sql: >-
      select account_id as "Account", month as "Month", component as "Component",
        invoiced_eur as "Invoiced, EUR", computed_eur as "Computed, EUR", difference_eur as "Difference, EUR",
        likely_cause as "Cause", cited_article as "Article"
      from marts.fct_invoice_checks
      where likely_cause is not null and coalesce(likely_cause = getvariable('cause'), true) order by stake_rank
    links: {Account: "/account/{Account}"}
    empty: No received invoice differs.
  - title: Cheaper contracts
    sql: >-
      select ean as "Account", customer as "Customer", contracted_capacity as "Contract", peak as "Peak",
        advised_capacity as "Advised", if(commodity = 'gas', 'm³/h', 'kW') as "Unit", advised_category as "Category",
        advised_600_hours as "600 hours", yearly_saving_eur as "Saving a year, EUR"
      from marts.fct_contract_advice where saving_eur > 0 order by yearly_saving_eur desc, ean
    links: {Account: "/account/{Account}"}
    empty: No cheaper contract was found.
  - title: Cheaper bookings
    sql: >-
      select shipper as "Shipper", point_id as "Point", year::text as "Year", booked_eur as "Booked, EUR",
        advised_eur as "Advised, EUR", saving_eur as "Saving, EUR"
      from marts.fct_booking_savings order by saving_eur desc, 1, 2
    links: {Shipper: "/account/{Shipper}"}
    empty: The input has no transmission_needs.
