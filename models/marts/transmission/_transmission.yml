models:
  - name: fct_reference_prices
    config: {tags: [nettarief_transmission]}
    description: One row per year, direction and kind of point.
    columns:
      - name: year
        data_type: int
        description: The calendar year.
      - name: direction
        data_type: string
        description: entry or exit.
      - name: kind
        data_type: string
        description: standard, storage or lng.
      - name: price
        data_type: decimal(18, 8)
        description: The reference price (referentieprijs) in euros per kWh/h and year.
      - name: source
        data_type: string
        description: The input that it comes from.

  - name: fct_transmission_prices
    config: {tags: [nettarief_transmission]}
    description: The price list. One row per direction, kind, product, first month and number of hours.
    columns:
      - name: direction
        data_type: string
        description: entry or exit.
      - name: kind
        data_type: string
        description: standard, storage or lng.
      - name: product
        data_type: string
        description: year, quarter, month, day or within_day.
      - name: month
        data_type: date
        description: The month in which the product starts.
      - name: hours
        data_type: int
        description: The length of a within-day product.
      - name: price
        data_type: decimal(18, 8)
        description: The firm price (reserveringsprijs) in euros per kWh/h, for the whole product.
      - name: wheeling_price
        data_type: decimal(18, 8)
        description: >-
          The price as wheeling. The interruptible price depends on the point, and is on the booking's line.
      - name: derivation
        data_type: string
        description: How the firm price follows from the reference price.

  - name: fct_regional_exit_prices
    config: {tags: [nettarief_transmission]}
    description: One row per user type and month, with the cheapest mix that covers the plan.
    columns:
      - name: user_type
        data_type: string
        description: profile or telemetry.
      - name: month
        data_type: date
        description: The first day of the month.
      - name: plan_kwh_h
        data_type: decimal(18, 4)
        description: The planned capacity.
      - name: year_kwh_h
        data_type: decimal(18, 4)
        description: Covered by the year product.
      - name: quarter_kwh_h
        data_type: decimal(18, 4)
        description: Covered by the quarter product.
      - name: month_kwh_h
        data_type: decimal(18, 4)
        description: Covered by the month product.
      - name: price
        data_type: decimal(18, 8)
        description: Euros per kWh/h for that month; empty if nothing is planned.

  - name: fct_booking_advice
    config: {tags: [nettarief_transmission]}
    description: One row per booking in the cheapest mix of firm products that covers a shipper's needs.
    columns:
      - name: shipper
        data_type: string
        description: The shipper.
      - name: point_id
        data_type: string
        description: The point.
      - name: direction
        data_type: string
        description: entry or exit.
      - name: year
        data_type: int
        description: The calendar year that the mix covers.
      - name: product
        data_type: string
        description: year, quarter or month.
      - name: first_day
        data_type: date
        description: The booking's first gas day.
      - name: capacity_kwh_h
        data_type: decimal(18, 4)
        description: The capacity to book.
      - name: price
        data_type: decimal(18, 8)
        description: The product's price.
      - name: cost_eur
        data_type: decimal(18, 2)
        description: What the booking costs.

  - name: fct_booking_savings
    config: {tags: [nettarief_transmission]}
    description: One row per shipper, point, direction and year with needs.
    columns:
      - name: shipper
        data_type: string
        description: The shipper.
      - name: point_id
        data_type: string
        description: The point.
      - name: direction
        data_type: string
        description: entry or exit.
      - name: year
        data_type: int
        description: The calendar year.
      - name: booked_eur
        data_type: decimal(18, 2)
        description: What its own bookings there cost in that year; empty if one has no price.
      - name: advised_eur
        data_type: decimal(18, 2)
        description: What the cheapest mix costs.
      - name: saving_eur
        data_type: decimal(18, 2)
        description: Booked less advised. It is negative if the bookings do not cover the needs.

  - name: fct_processing_tariffs
    config: {tags: [nettarief_transmission]}
    description: One row per processing contract, with the costs of its whole length.
    columns:
      - name: contract_id
        data_type: string
        description: The contract.
      - name: shipper
        data_type: string
        description: Who pays.
      - name: first_month
        data_type: date
        description: Its first month.
      - name: months
        data_type: int
        description: Its length.
      - name: depreciation_eur
        data_type: decimal(18, 2)
        description: Straight-line depreciation.
      - name: return_eur
        data_type: decimal(18, 2)
        description: The return on the mean book value.
      - name: operating_eur
        data_type: decimal(18, 2)
        description: Fixed operating costs.
      - name: other_eur
        data_type: decimal(18, 2)
        description: Other fixed costs.
      - name: fixed_eur
        data_type: decimal(18, 2)
        description: The sum of those four, paid once or spread.
      - name: variable_rate
        data_type: decimal(18, 8)
        description: Euros per kWh processed.
      - name: cost_keys
        data_type: string
        description: The keys by which indirect costs were shared.
