models:
  - name: fct_findings
    description: One row per problem found in the input.
    columns:
      - name: code
        data_type: string
        description: The kind of problem.
      - name: severity
        data_type: string
        description: error if something is not billed or is provisional; else warning.
        data_tests:
          - not_null
      - name: commodity
        data_type: string
        description: electricity or gas, where it concerns one.
      - name: account_id
        data_type: string
        description: The account that it concerns, if any.
      - name: month
        data_type: date
        description: The month that it concerns; empty is all.
      - name: message
        data_type: string
        description: What is wrong, where, and what to do.
        data_tests:
          - not_null
      - name: operator
        data_type: string
        description: The operator of the connection, if it concerns one that is in a register.
      - name: finding_id
        data_type: string
        description: It stays the same from refresh to refresh. fct_finding_history has when it was first seen.
      - name: acknowledgement
        data_type: string
        description: The reason with which it was acknowledged, if it was.

  - name: dim_acknowledgements
    description: >-
      One row per finding that the input acknowledges, also if that finding has gone.
    columns:
      - name: finding_id
        data_type: string
        description: The finding, in fct_findings.
      - name: reason
        data_type: string
        description: Why it needs no action.
      - name: acknowledged_by
        data_type: string
        description: Who says so.
      - name: acknowledged_on
        data_type: date
        description: Since when.

  - name: fct_checks
    description: One row per plausibility check, and per expectation of your own, with the verdict of Great Expectations.
    columns:
      - name: check_id
        data_type: string
        description: The check.
      - name: subject
        data_type: string
        description: input, seeds or marts; for an expectation of your own, its mart.
      - name: description
        data_type: string
        description: What is measured.
      - name: min_value
        data_type: double
        description: The lowest plausible value.
      - name: max_value
        data_type: double
        description: The highest plausible value.
      - name: on_failure
        data_type: string
        description: stop (nothing is published), warn (a finding), or record (a known flaw of a source).
      - name: value_count
        data_type: bigint
        description: How many values were measured.
      - name: passed
        data_type: boolean
        description: Whether all were plausible. Empty if there were no values or it could not run, and after a plain dbt build.
      - name: unexpected_count
        data_type: bigint
        description: How many were not.
      - name: examples
        data_type: string
        description: The first of those.

  - name: fct_input_files
    description: One row per file or sheet that was read, and table that it holds.
    columns:
      - name: source_name
        data_type: string
        description: The file, and the sheet in brackets.
      - name: table_name
        data_type: string
        description: The input table that it belongs to.
      - name: file_name
        data_type: string
        description: The file's path within the input folder.
      - name: sha256
        data_type: string
        description: The file's SHA-256.
      - name: byte_count
        data_type: bigint
        description: The file's size.
      - name: row_count
        data_type: bigint
        description: Rows or readings loaded.
      - name: fault_count
        data_type: bigint
        description: Cells that could not be read.
      - name: how_read
        data_type: string
        description: Its format, encoding, delimiter and conventions, as recognised.
      - name: landed_rows
        data_type: bigint
        description: The file's rows that were used. With the next two they add up to all rows below its header.
      - name: duplicate_rows
        data_type: bigint
        description: Its rows that repeat an earlier one.
      - name: set_aside_rows
        data_type: bigint
        description: Its rows that were not used.
      - name: set_aside_reasons
        data_type: string
        description: Their number for each reason. Those with a fault have a finding.

  - name: dim_rules
    description: One row per rule, implemented or not.
    data_tests:
      - star_joins: {arguments: {dimension: dim_rules}, config: {tags: [star]}}
    columns:
      - name: rule_id
        data_type: string
        description: The rule.
        data_tests:
          - unique
      - name: law
        data_type: string
        description: The law that it comes from.
      - name: article
        data_type: string
        description: Its articles in the numbering before 2026-02-21.
      - name: article_2026
        data_type: string
        description: Its articles in the codes of 2026, matched by content.
      - name: summary
        data_type: string
        description: What it says.
      - name: reading
        data_type: string
        description: The interpretation, which is the choice made where the text is open, and why.
      - name: models
        data_type: string
        description: The dbt models that implement it, separated by spaces.
        data_tests:
          - not_null
      - name: tests
        data_type: string
        description: The dbt and pytest tests that prove it, separated by spaces.
        data_tests:
          - not_null
      - name: reason
        data_type: string
        description: Why it is not implemented, if so. Its models and tests are then `none`.
      - name: is_implemented
        data_type: boolean
        description: Whether a model implements it.
      - name: article_2026_from
        data_type: date
        description: The day from which article_2026 is cited.
