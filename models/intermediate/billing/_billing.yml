models:
  - name: int_billing__tariffs
    description: One row per shipped or given tariff row.

  - name: int_billing__parameter_rows
    description: One row per shipped or given parameter row, with its precedence.

  - name: int_billing__parameters
    description: One row per set of terms, period and parameter, with the value that wins.

  - name: int_billing__operators
    description: One row per operator, with one spelling of its name.

  - name: int_billing__periods
    description: One row per period in which no rate or parameter changes.

  - name: int_billing__days
    description: One row per day through the last billed one, with its period.

  - name: int_billing__items
    description: One row per quantity to be priced, from every subject.

  - name: int_billing__rates
    description: One row per kind of item and period, with the rate that applies.
    data_tests:
      - unique_key: {arguments: {key: [rate_key, period_start]}}

  - name: int_billing__billable_tariffs
    description: The tariff rows, and the derived rates of operators that bill those.

  - name: int_billing__rated
    description: One row per item that is billed, with its rate and VAT.

  - name: int_billing__pricing
    description: One row per line of a pattern with its amount, also of the contracts that the advice tries.

  - name: int_billing__priced
    description: The stored lines of the pricing, without the texts that they share with their rate.

  - name: int_billing__all_lines
    description: One row per stored line, with its rate's texts. Those of quotes and caps are among them.

  - name: int_billing__lines
    description: One row per priced line of a pattern. Accounts that are billed alike share a pattern.

  - name: int_billing__accounts
    description: One row per account and pattern that it is billed by.

  - name: int_billing__findings
    description: Missing rates, and faults in the given tariffs and parameters.
