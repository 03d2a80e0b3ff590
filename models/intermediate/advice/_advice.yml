models:
  - name: int_advice__holdings
    description: One row per customer of a large electricity connection with complete readings.

  - name: int_advice__candidates
    description: One row per such customer and lawful contract that may be the cheapest.

  - name: int_advice__contracts
    description: One row per candidate and contract period of its customer.

  - name: int_advice__other_items
    description: Items for the connection fee, metering and reactive energy under a candidate.

  - name: int_advice__gas_holdings
    description: One row per customer of a telemetry connection with complete readings.

  - name: int_advice__gas_candidates
    description: One row per such customer and contract that may be the cheapest.

  - name: int_advice__gas_parts
    description: One row per gas candidate, and one per year in which it would be overrun.

  - name: int_advice__gas_items
    description: Items for those parts, once per pattern.

  - name: int_advice__totals
    description: One row per candidate, with what it would cost. Its lines are not stored.

  - name: int_advice__bills
    description: One row per large or telemetry connection and customer whose transport is priced.
