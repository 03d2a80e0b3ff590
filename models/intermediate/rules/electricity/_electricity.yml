models:
  - name: int_electricity__connection_items
    config: {tags: [nettarief_electricity]}
    description: One item per large connection, period and fee.

  - name: int_electricity__contracts
    config: {tags: [nettarief_electricity]}
    description: One row per case and billed period, with what it pays for.

  - name: int_electricity__group_items
    config: {tags: [nettarief_electricity]}
    description: One item per member and day, and one per day on which the group pays the uplift.

  - name: int_electricity__overruns
    config: {tags: [nettarief_electricity]}
    description: One row per case and billed period, with the kW that is billed.

  - name: int_electricity__reactive_items
    config: {tags: [nettarief_electricity]}
    description: One item per connection, holder and month with reactive readings.

  - name: int_electricity__reactive_months
    config: {tags: [nettarief_electricity]}
    description: One row per connection, holder and month with a reactive rate.

  - name: int_electricity__small_items
    config: {tags: [nettarief_electricity]}
    description: One item per small case, period and component.

  - name: int_electricity__contract_items
    config: {tags: [nettarief_electricity]}
    description: One item per case and period for the fixed charge, and one for the contracted kW.

  - name: int_electricity__energy_items
    config: {tags: [nettarief_electricity]}
    description: One item per case, period, component and kind of hours.

  - name: int_electricity__weighed_peaks
    config: {tags: [nettarief_electricity]}
    description: One row per contract period, or its part of a week, and kind of level, with the peak as that counts it.

  - name: int_electricity__month_peak_items
    config: {tags: [nettarief_electricity]}
    description: One item per case and period.

  - name: int_electricity__week_peak_items
    config: {tags: [nettarief_electricity]}
    description: One item per contract, customer and week of the 600-hour tariff.

  - name: int_electricity__members
    config: {tags: [nettarief_electricity]}
    description: One row per member of a group and billed day, with its usage and its side of the transformer.
