models:
  - name: int_advice__bills
    description: One row per large or telemetry connection or group, and customer.

  - name: int_advice__totals
    description: One row per candidate, with what it would cost. Its lines are not stored.

  - name: int_bankruptcy__gaps
    config: {tags: [nettarief_bankruptcy]}
    description: One row per bankrupt supplier and reason why its loss is not settled.

  - name: int_bankruptcy__lines
    config: {tags: [nettarief_bankruptcy]}
    description: One row per line of a bankrupt supplier's small connections in a month of the window.

  - name: int_bankruptcy__remittances
    config: {tags: [nettarief_bankruptcy]}
    description: One row per remittance of a bankrupt supplier.

  - name: int_bankruptcy__windows
    config: {tags: [nettarief_bankruptcy]}
    description: One row per bankrupt supplier.

  - name: int_transmission__advice
    config: {tags: [nettarief_transmission]}
    description: One row per booking of a shipper's cheapest mix.

  - name: int_billing__unpriced
    description: One row per line without a rate, with the unit that its rate usually has.

  - name: int_received__lines
    config: {tags: [nettarief_received_invoices]}
    description: One row per received line that counts.

  - name: int_received__months
    config: {tags: [nettarief_received_invoices]}
    description: One row per received line and month that it covers.

  - name: int_received__computed
    config: {tags: [nettarief_received_invoices]}
    description: One row per account, month and component that is due beside a received invoice.

  - name: int_received__compared
    config: {tags: [nettarief_received_invoices]}
    description: One row per account, month and component of a received invoice, or due beside it.

  - name: int_received__causes
    config: {tags: [nettarief_received_invoices]}
    description: One row per account, month and component that was invoiced at another amount than is due.

  - name: int_electricity__billed_contracts
    config: {tags: [nettarief_electricity]}
    description: One row per contract as registered and billed period.

  - name: int_star__members
    description: Accounts and days that the dimensions need besides those of the marts that they read.

  - name: int_advice__customers
    description: One row per customer of a large or telemetry connection or of a group.

  - name: int_advice__choices
    description: One row per such customer, with its cheapest candidate.
