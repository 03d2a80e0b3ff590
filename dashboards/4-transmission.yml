title: Transmission
about: Prices per kWh/h that follow from the revenues or reference prices in the input. These are no published prices.
empty: The input has no transmission revenues or reference prices.
panels:
  - key: 0
    title: Price of a month's firm capacity
    sql: >-
      select month as "Month", direction || ', ' || replace(kind, 'lng', 'LNG') as "Series", price as "EUR per kWh/h"
      from marts.fct_transmission_prices where product = 'month' order by 1, 2
    show: lines
  - key: 1
    title: Reference prices
    sql: >-
      select year::text as "Year", direction as "Direction", kind as "Kind", price as "EUR per kWh/h",
        source as "Source"
      from marts.fct_reference_prices order by 1 desc, 2, 3
