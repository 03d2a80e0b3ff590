models:
  - name: int_advice__bills
    description: One row per large or telemetry connection and customer whose transport is priced.

  - name: int_advice__totals
    description: One row per candidate, with what it would cost. Its lines are not stored.

  - name: int_audit__received_lines
    description: One row per account, month and component of a received invoice, or due beside it.

  - name: int_bankruptcy__gaps
    description: One row per bankrupt supplier and reason why its loss is not settled.

  - name: int_bankruptcy__lines
    description: One row per line of a bankrupt supplier's small connections in a month of the window.

  - name: int_bankruptcy__remittances
    description: One row per remittance of a bankrupt supplier.

  - name: int_bankruptcy__windows
    description: One row per bankrupt supplier.

  - name: int_transmission__advice
    description: One row per booking of a shipper's cheapest mix.
