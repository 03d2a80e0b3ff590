models:
  - name: int_electricity__terms
    description: One row per operator and period, with the electricity parameters as columns.

  - name: int_electricity__profiles
    description: One row per kind of connection and period, with its segment and category.
    data_tests:
      - unique_key: {arguments: {key: [profile_key, valid_from]}}

  - name: int_electricity__holds
    description: One row per reason to hold an account.

  - name: int_electricity__register
    description: The register rows of accounts that are not held.

  - name: int_electricity__connections
    description: One row per register row, as classed.

  - name: int_electricity__large_register
    description: The register rows of large connections that are not held.

  - name: int_electricity__small_stretches
    description: Up to three rows per small register row, each with its pattern.

  - name: int_electricity__small_items
    description: Items of the patterns of small connections.

  - name: int_electricity__meter_periods
    description: One row per register row and period, with the contract that its transport is billed to.

  - name: int_electricity__day_requests
    description: The connections and spans in which something changes, or a rule needs single readings.

  - name: int_electricity__detail_requests
    description: One row per connection and day on which a rule needs single readings.

  - name: int_electricity__quarter_hours
    description: One row per connection and quarter-hour of the days with single readings.

  - name: int_electricity__meter_days
    description: One row per connection and day part or closed span, with energy in Wh and peak codes in watts.

  - name: int_electricity__meter_usage
    description: The meter periods with what was measured in them.

  - name: int_electricity__joint_peaks
    description: One row per group or set of links and day part.

  - name: int_electricity__contract_periods
    description: One row per transport contract and period.
    data_tests:
      - unique_key: {arguments: {key: [account_id, first_day]}}

  - name: int_electricity__contract_usage
    description: The contract periods with what was measured in them.

  - name: int_electricity__doubtful_peaks
    description: One row per contract and quarter-hour with a conflicting or impossible reading.

  - name: int_electricity__runs
    description: One row per contract and spell with one contracted value.

  - name: int_electricity__cases
    description: The contract periods as registered, and as under each contract that the advice tries.

  - name: int_electricity__overruns
    description: The billed periods of each case, with the kW that is billed.

  - name: int_electricity__contracts
    description: The billed periods of each case, with their category and their month's peak.

  - name: int_electricity__weekly_parts
    description: One row per meter and day part that a billed week of the 600-hour tariff covers.

  - name: int_electricity__weeks
    description: One row per customer and week of the 600-hour tariff.

  - name: int_electricity__connection_periods
    description: The billed periods of large connections, with what decides their connection fee.

  - name: int_electricity__reactive_months
    description: One row per connection, holder and month with a reactive rate.

  - name: int_electricity__connection_items
    description: Items for the connection fee and metering of large connections.

  - name: int_electricity__transport_items
    description: Items for the fixed charge, contracted kW and energy.

  - name: int_electricity__peak_items
    description: Items for the monthly peak.

  - name: int_electricity__week_items
    description: Items for the weekly peak.

  - name: int_electricity__reactive_items
    description: Items for reactive energy.

  - name: int_electricity__group_items
    description: Items for a group's fixed charges and transformer uplift.

  - name: int_electricity__accounts
    description: The patterns by which connections and groups are billed.

  - name: int_electricity__register_findings
    description: Findings on the register, groups and links.

  - name: int_electricity__reading_findings
    description: Findings on readings.

  - name: int_electricity__contract_findings
    description: Findings on contracts and their overruns.

  - name: int_electricity__measures
    description: Measures of electricity seeds, input and charges.
