models:
  - name: int_transmission__booking_months
    config: {tags: [nettarief_transmission]}
    description: One row per sound booking and gas month, also outside the billed months.

  - name: int_transmission__bookings
    config: {tags: [nettarief_transmission]}
    description: One row per booking, with its price, or what is wrong with it.
    data_tests:
      - unique_key: {arguments: {key: [row_id]}}

  - name: int_transmission__demands
    config: {tags: [nettarief_transmission]}
    description: One row per plan or need and month, with the prices of the three products.

  - name: int_transmission__items
    config: {tags: [nettarief_transmission]}
    description: One item per charge of a shipper in a billed month.

  - name: int_transmission__mix
    config: {tags: [nettarief_transmission]}
    description: One row per plan or need and month, with the capacity to book by year, quarter and month.

  - name: int_transmission__overruns
    config: {tags: [nettarief_transmission]}
    description: One row per shipper, point, direction and billed gas day with flows.

  - name: int_transmission__points
    config: {tags: [nettarief_transmission]}
    description: One row per point, direction and year, with the kind of price that it pays.

  - name: int_transmission__prices
    config: {tags: [nettarief_transmission]}
    description: One row per direction, kind of price, product, first month and number of hours.

  - name: int_transmission__processing
    config: {tags: [nettarief_transmission]}
    description: One row per processing contract, with its costs.

  - name: int_transmission__processing_months
    config: {tags: [nettarief_transmission]}
    description: One row per processing contract and billed month.

  - name: int_transmission__reference_prices
    config: {tags: [nettarief_transmission]}
    description: One row per year, direction and kind of price.
    data_tests:
      - unique_key: {arguments: {key: [year, direction, price_kind]}}

  - name: int_transmission__regional_exits
    config: {tags: [nettarief_transmission]}
    description: One row per regional exit capacity in a billed month, with its price.
