title: Data quality
about: What the refresh found, checked and read.
empty: Nothing was read.
panels:
  - key: 0
    show: figures
    sql: >-
      select count(*) filter (severity = 'error') as "Errors", count(*) filter (severity = 'warning') as "Warnings",
        nullif(count(acknowledgement), 0) as "Of which acknowledged"
      from findings
    links: {Errors: "/findings?severity=error", Warnings: "/findings?severity=warning"}
  - show: figures
    sql: select count(*) as "Register rows held" from marts.dim_connections where is_held
  - show: figures
    sql: select count(*) filter (passed) || ' / ' || count(passed) as "Checks passed" from marts.fct_checks
  - key: 1
    title: Findings by cause
    sql: >-
      select code as "Finding", severity as "Severity", count(*) as "Count"
      from findings group by all order by 2, 3 desc, 1
    links: {Finding: "/findings?code={Finding}"}
    empty: There are no findings.
  - key: 2
    title: Missing rates
    sql: >-
      select operator as "Operator", commodity as "Commodity", component as "Component", category as "Category",
        first_day as "From", last_day as "Through", account_count as "Accounts"
      from marts.fct_missing_rates order by all
  - key: 3
    title: Checks
    sql: >-
      select passed as "Passed", description as "Check", value_count as "Values", unexpected_count as "Unexpected"
      from marts.fct_checks order by passed, check_id
  - key: 4
    title: Input
    sql: >-
      select table_name as "Table", how_read as "Read as", count(*) as "Files", sum(row_count) as "Rows",
        sum(fault_count) as "Faults"
      from marts.fct_input_files group by all order by 5 desc, 1, 2
    empty: No file was read.
