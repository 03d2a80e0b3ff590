models:
  - name: int_advice__candidates
    description: One row per advised electricity customer and lawful contract that may be the cheapest.

  - name: int_advice__contracts
    description: One row per candidate and contract period of its customer.

  - name: int_advice__gas_candidates
    description: One row per advised gas customer and contract that may be the cheapest.

  - name: int_advice__gas_quantities
    description: One row per gas candidate, and one per year in which it would be overrun.

  - name: int_advice__gas_tenures
    description: One row per customer of a telemetry connection with complete readings.

  - name: int_advice__tenures
    description: One row per customer of a large electricity connection with complete readings.
