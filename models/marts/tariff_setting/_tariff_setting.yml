models:
  - name: fct_costs
    config: {tags: [nettarief_tariff_setting]}
    description: One row per given cost, the start of a euro's way to a rate.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: year
        data_type: int
        description: The tariff year.
      - name: cost_type
        data_type: string
        description: dependent or independent of transport.
      - name: pool
        data_type: string
        description: The level, category or segment that it is booked on.
      - name: heading
        data_type: string
        description: Its heading, in dim_cost_headings.
      - name: heading_source
        data_type: string
        description: That heading's article.
      - name: description
        data_type: string
        description: As given.
      - name: amount_eur
        data_type: decimal(18, 2)
        description: The amount.
      - name: is_allocated
        data_type: boolean
        description: False if the row is faulty.
      - name: source_name
        data_type: string
        description: The input file.
      - name: source_row
        data_type: bigint
        description: The row in that file.
      - name: scaled_eur
        data_type: decimal(18, 2)
        description: >-
          What is allocated. It differs from the amount where dependent costs are scaled to an allowed revenue.

  - name: dim_cost_headings
    description: One row per cost heading of the codes.
    columns:
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: heading
        data_type: string
        description: Its name in cost_pools.
      - name: cost_type
        data_type: string
        description: Its class.
      - name: dutch_term
        data_type: string
        description: What the code calls it.
      - name: source
        data_type: string
        description: Its article.

  - name: fct_cost_cascade
    config: {tags: [nettarief_tariff_setting]}
    description: One row per pool of dependent costs. Amounts have six decimals, as shares are not rounded.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: year
        data_type: int
        description: The tariff year.
      - name: pool
        data_type: string
        description: The level or segment.
      - name: own_eur
        data_type: decimal(18, 6)
        description: Its own costs.
      - name: received_eur
        data_type: decimal(18, 6)
        description: What higher levels pass to it.
      - name: passed_on_eur
        data_type: decimal(18, 6)
        description: What it passes down.
      - name: kept_eur
        data_type: decimal(18, 6)
        description: What its own consumers pay.

  - name: fct_cost_flows
    config: {tags: [nettarief_tariff_setting]}
    description: One row per pool and destination of its costs.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: year
        data_type: int
        description: The tariff year.
      - name: from_pool
        data_type: string
        description: The pool that shares its costs.
      - name: to_operator
        data_type: string
        description: The receiving operator.
      - name: to_pool
        data_type: string
        description: The receiving pool, or consumers.
      - name: key_quantity
        data_type: decimal(18, 3)
        description: This destination's flow.
      - name: key_total
        data_type: decimal(18, 3)
        description: All flows out of the pool.
      - name: amount_eur
        data_type: decimal(18, 6)
        description: The pool's costs x key_quantity / key_total.

  - name: fct_cost_allocation
    config: {tags: [nettarief_tariff_setting]}
    description: One row per pool and carrier. The amounts add up to the costs, to the cent.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: year
        data_type: int
        description: The tariff year.
      - name: cost_type
        data_type: string
        description: dependent or independent.
      - name: pool
        data_type: string
        description: The pool.
      - name: component
        data_type: string
        description: The carrier (tariefdrager).
      - name: share
        data_type: decimal(18, 2)
        description: The part of the pool that it recovers.
      - name: allocated_eur
        data_type: decimal(18, 2)
        description: That part in euros, by largest remainder.
      - name: volume
        data_type: decimal(18, 6)
        description: The volume that carries it, weighted where a volume pays part of the rate.
      - name: volume_origin
        data_type: string
        description: forecast, billed, or both.
      - name: unrounded_rate
        data_type: decimal(18, 9)
        description: Costs over volume; for electricity's fixed charge, of all operators. Empty if stranded.

  - name: fct_derived_tariffs
    config: {tags: [nettarief_tariff_setting]}
    description: One row per derived rate.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: year
        data_type: int
        description: The tariff year.
      - name: category
        data_type: string
        description: The category or segment that pays it.
      - name: component
        data_type: string
        description: What it is for.
      - name: rate
        data_type: decimal(18, 4)
        description: The rate without VAT.
      - name: unit
        data_type: string
        description: Its unit.
      - name: valid_from
        data_type: date
        description: 1 January.
      - name: valid_to
        data_type: date
        description: 31 December.
      - name: volume
        data_type: decimal(18, 6)
        description: The volume that pays it.
      - name: forecast_revenue_eur
        data_type: decimal(18, 2)
        description: Rate x volume.
      - name: maximum_rate
        data_type: decimal(18, 8)
        description: The regulator's maximum, if given.

  - name: fct_tariff_reconciliation
    config: {tags: [nettarief_tariff_setting]}
    description: >-
      One row per operator, commodity and year. Allocated less stranded, plus pooling and rounding, is the forecast
      revenue.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: year
        data_type: int
        description: The tariff year.
      - name: costs_eur
        data_type: decimal(18, 2)
        description: Its own costs.
      - name: cascaded_in_eur
        data_type: decimal(18, 2)
        description: Received from other operators, less passed on to them.
      - name: allocated_eur
        data_type: decimal(18, 2)
        description: The sum of those two.
      - name: stranded_eur
        data_type: decimal(18, 2)
        description: The part without a volume to carry it.
      - name: pooling_eur
        data_type: decimal(18, 2)
        description: What the equal fixed charge for electricity yields above its own costs.
      - name: rounding_eur
        data_type: decimal(18, 2)
        description: What rounding the rates gains.
      - name: forecast_revenue_eur
        data_type: decimal(18, 2)
        description: The derived rates x their volumes.
      - name: billed_revenue_eur
        data_type: decimal(18, 2)
        description: What fct_charges has for those components in that year, at whichever rates it bills.
      - name: given_costs_eur
        data_type: decimal(18, 2)
        description: The costs before they are scaled to an allowed revenue.
      - name: allowed_revenue_eur
        data_type: decimal(18, 2)
        description: The allowed revenue, if the input has one. costs_eur then equals it.

  - name: fct_rate_sheet
    config: {tags: [nettarief_tariff_setting]}
    description: One row per derived rate and category that pays it, against the year before.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: year
        data_type: int
        description: The year of the derived rate.
      - name: category
        data_type: string
        description: The category or segment whose customers pay it.
      - name: component
        data_type: string
        description: What the rate is for.
      - name: pool
        data_type: string
        description: The rate's category in fct_derived_tariffs.
      - name: rate
        data_type: decimal(18, 4)
        description: The derived rate.
      - name: unit
        data_type: string
        description: The unit of both rates.
      - name: previous_rate
        data_type: decimal(18, 8)
        description: The rate on the last day of the year before. Empty if there is none, or several, or only a total.
      - name: previous_source
        data_type: string
        description: Where that comes from.
      - name: change_percent
        data_type: decimal(18, 1)
        description: The rate's change.
      - name: connection_count
        data_type: decimal(18, 6)
        description: The connections of the category.
      - name: typical_quantity
        data_type: decimal(18, 4)
        description: The category's volume per connection.
      - name: typical_eur
        data_type: decimal(18, 2)
        description: What that costs a year at the derived rate.
      - name: previous_typical_eur
        data_type: decimal(18, 2)
        description: What it costs at the rate before.
