# The marts that a refresh writes itself. They depend on earlier refreshes, and so are no dbt models.
models:
  - name: dim_refreshes
    description: >-
      One row per refresh that built and was published.
    columns:
      - name: refresh_id
        data_type: bigint
        description: Its number, from 1.
      - name: refreshed_at_utc
        data_type: timestamp
        description: When it was built.
      - name: first_month
        data_type: date
        description: The first billed month.
      - name: last_month
        data_type: date
        description: The last billed month.
      - name: engine
        data_type: string
        description: duckdb or spark.
      - name: nettarief_version
        data_type: string
        description: The version that built it.
      - name: code_version
        data_type: string
        description: The SHA-256 of the models and the Python code.
      - name: seed_version
        data_type: string
        description: The SHA-256 of the seeds.
      - name: amount_eur
        data_type: decimal(18, 2)
        description: The sum of its charges.
      - name: change_eur
        data_type: decimal(18, 2)
        description: That sum less the one of the refresh before. Empty if the two were not compared.
      - name: errors
        data_type: bigint
        description: Its findings of severity error that are not acknowledged.
      - name: warnings
        data_type: bigint
        description: Its warnings that are not acknowledged.
      - name: acknowledged
        data_type: bigint
        description: Its acknowledged findings.
      - name: new_findings
        data_type: bigint
        description: Its findings that the refresh before did not have.
      - name: resolved_findings
        data_type: bigint
        description: The findings of the refresh before that have gone.
      - name: newest_reading_utc
        data_type: timestamp
        description: The start of the latest interval reading in its input.
      - name: is_input_kept
        data_type: boolean
        description: Whether nettarief recall can write its input.

  - name: fct_charge_changes
    description: >-
      The last refresh against the one before, by the effects of the bridge. One row per account, month, component
      and effect.
    columns:
      - name: refresh_id
        data_type: bigint
        description: The last refresh, in dim_refreshes.
      - name: account_id
        data_type: string
        description: The EAN, group id or shipper.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: category
        data_type: string
        description: The tariff category now, or for a removed charge the one that it had.
      - name: month
        data_type: date
        description: The billed month.
      - name: component
        data_type: string
        description: What is charged.
      - name: effect
        data_type: string
        description: added, removed, category, quantity or rate.
      - name: change_eur
        data_type: decimal(18, 2)
        description: Now less before.
      - name: cause
        data_type: string
        description: readings, register, tariff, parameter, period or software; several with commas; empty if it is open.

  - name: fct_finding_history
    description: >-
      One row per finding that any refresh has had.
    columns:
      - name: finding_id
        data_type: string
        description: The finding, in fct_findings while it lasts.
      - name: code
        data_type: string
        description: The kind of problem.
      - name: severity
        data_type: string
        description: error or warning.
      - name: account_id
        data_type: string
        description: The account that it concerns, if any.
      - name: month
        data_type: date
        description: The month that it concerns; empty is all.
      - name: first_refresh_id
        data_type: bigint
        description: The first refresh that had it.
      - name: last_refresh_id
        data_type: bigint
        description: The last refresh that had it.

  - name: fct_check_history
    description: >-
      One row per refresh and check.
    columns:
      - name: refresh_id
        data_type: bigint
        description: The refresh, in dim_refreshes.
      - name: check_id
        data_type: string
        description: The check, in fct_checks while it exists.
      - name: value_count
        data_type: bigint
        description: How many values were measured.
      - name: passed
        data_type: boolean
        description: Whether all were plausible. Empty if there were none, or it could not run.
      - name: unexpected_count
        data_type: bigint
        description: How many were not.
