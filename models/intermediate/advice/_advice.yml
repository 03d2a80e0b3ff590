models:
  - name: int_advice__candidates
    description: Two rows per customer of a large electricity connection with complete readings.

  - name: int_advice__contracts
    description: One row per tried candidate and billed contract period.

  - name: int_advice__all_contracts
    description: The billed contract periods, and the tried ones.

  - name: int_advice__gas_candidates
    description: One row per customer of a telemetry connection with complete readings.

  - name: int_advice__gas_items
    description: Items for the tried gas contracts, once per pattern.

  - name: int_advice__totals
    description: One row per pattern of a tried candidate, with what it would cost. Its lines are not stored.
