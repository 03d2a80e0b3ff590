title: Invoices and savings
about: Where received invoices differ from the codes, and where another contract would have cost less.
empty: There are no received invoices, contracts or bookings to look at.
panels:
  - title: Invoiced less computed, by likely cause
    sql: >-
      select likely_cause as "Cause", if(difference_eur > 0, 'Too much', 'Too little') as "Invoiced",
        sum(difference_eur) as "EUR"
      from marts.fct_invoice_checks where difference_eur != 0 group by all order by abs("EUR") desc, 1
    show: bars
    empty: No received invoice differs.
  - title: Largest differences
    sql: >-
      select account_id as "Account", strftime(month, '%Y-%m') as "Month", component as "Component",
        invoiced_eur as "Invoiced", computed_eur as "Computed", difference_eur as "Difference", explanation as "Why"
      from marts.fct_invoice_checks where difference_eur != 0 order by stake_rank
    empty: No received invoice differs.
  - title: Cheaper contracts
    sql: >-
      select ean as "EAN", customer as "Customer", contracted_capacity as "Contract", peak as "Peak",
        advised_capacity as "Advised", advised_category as "Category", advised_600_hours as "600 hours",
        yearly_saving_eur as "Saving a year, EUR"
      from marts.fct_contract_advice where saving_eur > 0 order by yearly_saving_eur desc, ean
    empty: No contract could have cost less.
  - title: Cheaper bookings
    sql: >-
      select shipper as "Shipper", point_id as "Point", year::text as "Year", booked_eur as "Booked, EUR",
        advised_eur as "Advised, EUR", saving_eur as "Saving, EUR"
      from marts.fct_booking_savings order by saving_eur desc, 1, 2
    empty: The input has no transmission_needs.
