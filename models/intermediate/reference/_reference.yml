models:
  - name: int_calendar__day_parts
    description: One row per day, and two per Monday, with its number of quarter-hours.

  - name: int_calendar__days
    description: One row per day, with its holiday.

  - name: int_calendar__gas_days
    description: One row per gas day, with its 23, 24 or 25 hours.

  - name: int_calendar__hours
    description: One row per hour since 1970 in UTC, with what the Dutch clock and the codes make of it.

  - name: int_reference__categories
    description: One row per category or segment that can be a pool.

  - name: int_reference__customer_ids
    description: One row per input row that takes its customer's id from another row.

  - name: int_reference__gas_profile_days
    config: {tags: [nettarief_gas]}
    description: One row per gas profile and whole gas day, with its fractions.

  - name: int_reference__index_levels
    description: One row per price index and year with one sound level.

  - name: int_reference__operators
    description: One row per operator, with one spelling of its name.

  - name: int_reference__parameter_rows
    description: One row per shipped or given parameter row, with its precedence.

  - name: int_reference__parameters
    description: One row per set of terms, period and parameter, with the value that wins.

  - name: int_reference__parties
    description: One row per operator, supplier or customer whose details are given.

  - name: int_reference__period_days
    description: One row per day through the last billed one, with its period.

  - name: int_reference__periods
    description: One row per period in which no rate or parameter changes.
    columns:
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: last_day, description: '{{ doc("last_day") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: is_billed, description: '{{ doc("is_billed") }}'}

  - name: int_reference__tariffs
    description: One row per shipped or given tariff row.

  - name: int_reference__terms
    description: One row per operator and period, with every parameter as a column.

  - name: int_reference__transmission_terms
    description: One row per period, with the terms of the national gas grid.

  - name: int_reference__received_documents
    config: {tags: [nettarief_received_invoices]}
    description: One row per received invoice, with whether it counts.

  - name: int_reference__operator_spellings
    description: One row per name of an operator in lower case, with the name that the marts show.

  - name: int_reference__ledger_accounts
    description: One row per row of the user's accounts, with what is wrong with it.

  - name: int_calendar__century
    description: One row per day from 2000 through 2099.
