models:
  - name: int_setting__allocation
    config: {tags: [nettarief_tariff_setting]}
    description: One row per pool and carrier.

  - name: int_setting__billed_volumes
    config: {tags: [nettarief_tariff_setting]}
    description: One row per operator, year, category and carrier.

  - name: int_setting__carried_volumes
    config: {tags: [nettarief_tariff_setting]}
    description: One row per volume and pool that it carries.

  - name: int_setting__cascade
    config: {tags: [nettarief_tariff_setting]}
    description: One row per pool of dependent costs, to a millionth of a euro.

  - name: int_setting__costs
    config: {tags: [nettarief_tariff_setting]}
    description: One row per given cost.

  - name: int_setting__flows
    config: {tags: [nettarief_tariff_setting]}
    description: One row per pool and destination of its costs.

  - name: int_setting__given_flows
    config: {tags: [nettarief_tariff_setting]}
    description: One row per given grid flow, between pools.

  - name: int_setting__tariffs
    config: {tags: [nettarief_tariff_setting]}
    description: One row per derived rate.

  - name: int_setting__volumes
    config: {tags: [nettarief_tariff_setting]}
    description: One row per forecast volume, and per billed one of a category without forecasts.

  - name: int_setting__allowed_revenues
    config: {tags: [nettarief_tariff_setting]}
    description: One row per operator, commodity and year with an allowed revenue.

  - name: int_setting__paying_volumes
    config: {tags: [nettarief_tariff_setting]}
    description: One row per volume, with the rate that it pays.
