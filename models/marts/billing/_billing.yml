models:
  - name: fct_charges
    description: >-
      One row per charge line, given all that is known now. amount_eur is quantity x rate x time_numerator /
      time_denominator x share_numerator / share_denominator, rounded once. To work that out in SQL, first cast quantity
      to decimal(38, 4).
    columns:
      - name: account_id
        data_type: string
        description: The EAN, group id or shipper that is billed.
      - name: connection_id
        data_type: bigint
        description: The register row, in dim_connections. Empty for groups and shippers.
      - name: customer
        data_type: string
        description: Who holds the contract (aangeslotene).
      - name: supplier
        data_type: string
        description: The energy supplier (leverancier).
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator (netbeheerder).
      - name: segment
        data_type: string
        description: small, large, profile, telemetry, transmission or works.
      - name: category
        data_type: string
        description: The tariff category that is billed. After an overrun it may differ from the register's.
      - name: month
        data_type: date
        description: The first day of the billed month.
      - name: first_day
        data_type: date
        description: The line's first day.
      - name: last_day
        data_type: date
        description: The line's last day.
      - name: component
        data_type: string
        description: What is charged, in dim_components.
      - name: line_ref
        data_type: string
        description: Tells lines of one component and month apart, such as a week, a member or a booking.
      - name: rule_id
        data_type: string
        description: The rule that gave the quantity.
      - name: quantity
        data_type: decimal(18, 4)
        description: How much is billed.
      - name: quantity_unit
        data_type: string
        description: What the quantity counts.
      - name: rate
        data_type: decimal(18, 8)
        description: The rate without VAT.
      - name: unit
        data_type: string
        description: The rate's unit.
      - name: time_numerator
        data_type: int
        description: The days billed; 1 for a rate that is not per time.
      - name: time_denominator
        data_type: int
        description: The days that the rate is for. For a twelfth of a yearly rate, 12 x the days of the month.
      - name: share_numerator
        data_type: bigint
        description: Numerator of any further share, such as t/24 for a time block; else 1.
      - name: share_denominator
        data_type: bigint
        description: Denominator of that share.
      - name: amount_eur
        data_type: decimal(18, 2)
        description: The amount without VAT.
      - name: vat_rate
        data_type: decimal(18, 2)
        description: The VAT rate, such as 0.21.
      - name: status
        data_type: string
        description: final, or provisional while its readings or parameters have an error finding.
      - name: tariff_source
        data_type: string
        description: Where the rate comes from.
      - name: tariff_evidence
        data_type: string
        description: How far that source can be trusted.
      - name: peak_at_local
        data_type: timestamp without time zone
        description: For a peak, the start of its interval on the Dutch clock.
      - name: peak_at_utc
        data_type: timestamp without time zone
        description: The same moment in UTC.
      - name: peak_value
        data_type: decimal(18, 3)
        description: The peak as measured, before any factor.
      - name: peak_factor
        data_type: decimal(18, 8)
        description: The factor that the peak was multiplied by.
      - name: peak_file
        data_type: string
        description: The input file that holds the peak.
      - name: note
        data_type: string
        description: How the quantity came about, where that is not plain.
      - name: customer_id
        data_type: string
        description: The customer's number, if the input gives one. It tells namesakes apart.
      - name: cited_article
        data_type: string
        description: The rule's articles in the numbering in force on the line's last day. dim_rules has the law.
      - name: doubt
        data_type: string
        description: Why its rate or quantity is implausible. Such a line waits at `issue` until it is accepted.

  - name: fct_revenue_monthly
    description: fct_charges summed per month, operator, category, component, rule and status.
    columns:
      - name: month
        data_type: date
        description: The first day of the billed month.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: segment
        data_type: string
        description: The segment.
      - name: category
        data_type: string
        description: The tariff category.
      - name: component
        data_type: string
        description: What is charged.
      - name: rule_id
        data_type: string
        description: The rule, in dim_rules.
        data_tests:
          - relationships: {arguments: {to: "ref('nettarief', 'rules')", field: rule_id}}
      - name: status
        data_type: string
        description: final or provisional.
      - name: line_count
        data_type: bigint
        description: The number of charge lines.
      - name: amount_eur
        data_type: decimal(18, 2)
        description: Their sum, without VAT.
      - name: overrun_eur
        data_type: decimal(18, 2)
        description: What overruns cost. For a raised contract it is the share of the amount that the further kW have.
      - name: quantity
        data_type: decimal(28, 4)
        description: The sum of their quantities. One with a rate per year, month or day counts for its share of the month.
      - name: quantity_unit
        data_type: string
        description: What the quantity counts. Add up quantities of one unit and component only.

  - name: dim_connections
    description: One row per register row, also if it is held or outside the period. A granted request splits a row.
    data_tests:
      - star_joins: {arguments: {dimension: dim_connections}, config: {tags: [star]}}
    columns:
      - name: connection_id
        data_type: bigint
        description: It follows from commodity, ean and valid_from, so it lasts through other edits of the register.
      - name: ean
        data_type: string
        description: The connection's EAN.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator (netbeheerder).
      - name: valid_from
        data_type: date
        description: The row's first day.
      - name: valid_to
        data_type: date
        description: The row's last day; empty is open.
      - name: customer
        data_type: string
        description: Who holds the contract (aangeslotene).
      - name: supplier
        data_type: string
        description: The energy supplier (leverancier).
      - name: segment
        data_type: string
        description: small (kleinverbruik), large (grootverbruik), profile or telemetry.
      - name: category
        data_type: string
        description: The tariff category by the register, on the row's day nearest to the end of the period.
      - name: category_reason
        data_type: string
        description: Why it has that category.
      - name: size
        data_type: string
        description: The capacity (aansluitwaarde) or meter type, as registered.
      - name: capacity
        data_type: decimal(18, 4)
        description: The capacity in kVA or m³(n)/h.
      - name: calculation_capacity
        data_type: decimal(18, 4)
        description: The calculation capacity (rekencapaciteit) in kW or m³(n)/h.
      - name: contracted_capacity
        data_type: decimal(18, 4)
        description: The register's contract in kW or m³(n)/h.
      - name: grid_level
        data_type: string
        description: The level that it is connected to (netvlak).
      - name: group_id
        data_type: string
        description: The group transport agreement that it is a member of.
      - name: is_held
        data_type: boolean
        description: Whether an error finding keeps it from being billed.
      - name: source_name
        data_type: string
        description: The input file.
      - name: source_row
        data_type: bigint
        description: The row in that file.
      - name: address
        data_type: string
        description: Where the connection is.
      - name: cost_centre
        data_type: string
        description: Where its charges are booked.

  - name: dim_tariffs
    description: One row per shipped or given tariff row.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: component
        data_type: string
        description: What the rate is for.
      - name: category
        data_type: string
        description: The connection type, category or segment that it applies to.
      - name: capacity_above
        data_type: decimal(18, 4)
        description: The band's lower end, excluded.
      - name: capacity_up_to
        data_type: decimal(18, 4)
        description: The band's upper end, included.
      - name: valid_from
        data_type: date
        description: First day.
      - name: valid_to
        data_type: date
        description: Last day; empty is open.
      - name: rate
        data_type: decimal(18, 8)
        description: The rate without VAT; empty if the row is faulty.
      - name: unit
        data_type: string
        description: The rate's unit.
      - name: source
        data_type: string
        description: Where the rate comes from.
      - name: evidence
        data_type: string
        description: How far that source can be trusted.
      - name: input_place
        data_type: string
        description: The file and row, for a rate from the input.

  - name: dim_parameters
    description: One row per shipped or given parameter row. Given rows win, and then those of one operator.
    columns:
      - name: name
        data_type: string
        description: The name by which the parameters input overrides it.
      - name: operator
        data_type: string
        description: The operator that it is for; empty is all.
      - name: valid_from
        data_type: date
        description: First day.
      - name: valid_to
        data_type: date
        description: Last day; empty is open.
      - name: value
        data_type: decimal(18, 8)
        description: The value. A flag is 1 for true.
      - name: unit
        data_type: string
        description: The value's unit.
      - name: source
        data_type: string
        description: The article or other source.
      - name: input_place
        data_type: string
        description: The file and row, for a value from the input.

  - name: dim_components
    description: One row per commodity and component.
    data_tests:
      - star_joins: {arguments: {dimension: dim_components}, config: {tags: [star]}}
    columns:
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: component
        data_type: string
        description: Its name in tariffs and in fct_charges.
      - name: quantity_unit
        data_type: string
        description: What its rate is per.
      - name: time_basis
        data_type: string
        description: periodic (per year, month or day), week, once, or derived if it takes no rate of its own.
      - name: dutch_term
        data_type: string
        description: Its name on a Dutch tariff sheet.

  - name: fct_missing_rates
    description: One row per missing rate and year. fct_findings has the same per account and month, as no_tariff.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: component
        data_type: string
        description: What the rate is for.
      - name: category
        data_type: string
        description: The category or connection type that needs it.
      - name: unit
        data_type: string
        description: The unit that it usually has.
      - name: first_day
        data_type: date
        description: The first day that lacks it.
      - name: last_day
        data_type: date
        description: The last day of that year that lacks it.
      - name: account_count
        data_type: bigint
        description: How many accounts need it.

  - name: fct_revenue_bridge
    description: >-
      Each billed month against that month a year before, where the period has both. The effects add up to the
      difference exactly.
    columns:
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: category
        data_type: string
        description: The tariff category now, or for a removed charge the one that it had.
      - name: month
        data_type: date
        description: The later of the two months.
      - name: component
        data_type: string
        description: What is charged.
      - name: effect
        data_type: string
        description: added, removed, category, quantity or rate.
      - name: account_count
        data_type: bigint
        description: The accounts that have this effect.
      - name: change_eur
        data_type: decimal(18, 2)
        description: This year less last year.

  - name: fct_overruns
    description: One row per account, customer, month and status in which an overrun added to the charges.
    columns:
      - name: account_id
        data_type: string
        description: The EAN or shipper.
      - name: customer
        data_type: string
        description: Who holds the contract.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: month
        data_type: date
        description: The month charged.
      - name: status
        data_type: string
        description: final or provisional.
      - name: overrun_eur
        data_type: decimal(18, 2)
        description: >-
          The overrun lines, and of a raised contract the part above the agreed one. The monthly peak is no part of it.
