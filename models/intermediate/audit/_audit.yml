models:
  - name: int_audit__input_findings
    description: What the loader could not read.

  - name: int_audit__rate_measures
    description: Measures of rates and parameters.

  - name: int_audit__measures
    description: One row per value that Great Expectations holds against its range in the expectations seed.

  - name: int_audit__received_lines
    description: One row per account, month and component of a received invoice, or due beside it.
