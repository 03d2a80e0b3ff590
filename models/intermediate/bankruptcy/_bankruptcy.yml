models:
  - name: int_bankruptcy__windows
    description: One row per bankrupt supplier.

  - name: int_bankruptcy__lines
    description: One row per line of its small connections in a month of the window.

  - name: int_bankruptcy__remittances
    description: One row per remittance of a bankrupt supplier.

  - name: int_bankruptcy__gaps
    description: One row per supplier and reason.

  - name: int_bankruptcy__findings
    description: Findings on bankruptcies.
