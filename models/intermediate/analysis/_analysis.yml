models:
  - name: int_advice__bills
    description: One row per large or telemetry connection and customer whose transport is priced.

  - name: int_advice__totals
    description: One row per candidate, with what it would cost. Its lines are not stored.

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

  - name: int_billing__unpriced
    description: One row per line without a rate, with the unit that its rate usually has.

  - name: int_received__lines
    description: One row per received line that counts.

  - name: int_received__months
    description: One row per received line and month that it covers.

  - name: int_received__computed
    description: One row per account, month and component that is due beside a received invoice.

  - name: int_received__compared
    description: One row per account, month and component of a received invoice, or due beside it.
