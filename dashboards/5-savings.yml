title: Invoices and savings
about: Where received invoices differ from the codes, and where another contract would have cost less.
empty: There are no received invoices, contracts or bookings to look at.
filters: [operator, commodity, first, last, cause]
panels:
  - show: sentences
    sql: from check_totals
  - show: sentences
    say: "Other contracts would have saved EUR {Saving} a year. Contracts without advice: {Count}."
    sql: >-
      select (select coalesce(sum(yearly_saving_eur), 0.00) from cheaper) as "Saving",
        (select count(*) from unadvised) as "Count"
      from marts.fct_contract_advice having count(*) > 0
  - key: 0
    title: Invoice differences by likely cause
    sql: >-
      select cause as "Cause", if(side = 'high', 'Too high', 'Too low') as "Invoiced is", sum(difference_eur) as "EUR",
        marked(status, bool_or(is_incomplete)) as "Status", side as _side, status as _status
      from checks where side is not null group by cause, side, status order by abs("EUR") desc, 1, 2, 4
    show: bars
    links: {Cause: "/differences?cause={Cause}&side={_side}&status={_status}"}
  - key: 1
    title: Largest differences
    sql: >-
      select account_id as "Account", month as "Month", component as "Component",
        invoiced_eur as "Invoiced, EUR", computed_eur as "Computed, EUR", difference_eur as "Difference, EUR",
        cause as "Cause", cited_article as "Article", marked(status, is_incomplete) as "Status"
      from checks where cause is not null order by stake_rank
    links: {Account: "/account/{Account}"}
  - key: 2
    title: Cheaper contracts
    sql: >-
      select ean as "Account", customer as "Customer", contracted_capacity as "Contract", peak as "Peak",
        advised_capacity as "Advised", if(commodity = 'gas', 'm³/h', 'kW') as "Unit", advised_category as "Category",
        advised_600_hours as "600 hours", yearly_saving_eur as "Saving a year, EUR"
      from cheaper order by yearly_saving_eur desc, ean
    links: {Account: "/account/{Account}"}
  - key: fuses
    title: Smaller fuses
    note: "Quarter-hours hide the load per phase and short surges: have those measured first."
    sql: >-
      select ean as "Account", customer as "Customer", category as "Category now", peak_kw as "Peak",
        advised_category as "Advised", saving_eur as "Saving, EUR"
      from marts.fct_fuse_advice order by saving_eur desc, ean
    links: {Account: "/account/{Account}"}
  - key: unadvised
    title: Without advice
    sql: >-
      select ean as "Account", customer as "Customer", no_advice_reason as "Remarks"
      from unadvised order by all
    links: {Account: "/account/{Account}"}
  - key: 3
    title: Cheaper bookings
    sql: >-
      select shipper as "Shipper", point_id as "Point", year::text as "Year", booked_eur as "Booked, EUR",
        advised_eur as "Advised, EUR", saving_eur as "Saving, EUR"
      from marts.fct_booking_savings order by saving_eur desc, 1, 2
    links: {Shipper: "/account/{Shipper}"}
