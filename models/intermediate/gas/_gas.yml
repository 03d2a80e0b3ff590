models:
  - name: int_gas__terms
    description: One row per operator and period, with the gas parameters as columns.

  - name: int_gas__profile_days
    description: One row per profile and whole gas day, with its fractions.

  - name: int_gas__usage
    description: One row per period between two meter readings that ends by the last billed day.

  - name: int_gas__links
    description: One row per register row and link.

  - name: int_gas__profiles
    description: One row per kind of link and period, with its segment and category.
    data_tests:
      - unique_key: {arguments: {key: [profile_key, valid_from]}}

  - name: int_gas__holds
    description: One row per reason to hold an account.

  - name: int_gas__register
    description: The links of accounts that are not held.

  - name: int_gas__connections
    description: One row per register row, as classed.

  - name: int_gas__stretches
    description: Up to three rows per link, each with its pattern.

  - name: int_gas__periodic_items
    description: Items for the connection fee, the fixed charge, capacity and metering.

  - name: int_gas__telemetry_register
    description: The register rows of telemetry users in use that are not held.

  - name: int_gas__contract_days
    description: One row per day contract and gas day.

  - name: int_gas__blocks
    description: One row per telemetry register row and block of gas days.

  - name: int_gas__peaks
    description: Peaks in m³(n; 35.17) per hour, set against the contract in force.

  - name: int_gas__months
    description: One row per telemetry register row and billed month.

  - name: int_gas__overruns
    description: One row per telemetry register row and billed month of a year with an overrun.

  - name: int_gas__overrun_items
    description: Items for overruns of the yearly contract.

  - name: int_gas__day_items
    description: Items for day contracts and their overruns.

  - name: int_gas__interruption_items
    description: Items for interruption discounts and surcharges.

  - name: int_gas__accounts
    description: The patterns by which gas connections are billed.

  - name: int_gas__profile_users
    description: One row per profile user.

  - name: int_gas__register_findings
    description: Findings on the gas register and the tables that refer to it.

  - name: int_gas__reading_findings
    description: Findings on gas readings.

  - name: int_gas__measures
    description: Measures of gas seeds and input.
