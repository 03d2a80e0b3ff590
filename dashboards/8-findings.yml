title: Findings
about: What the refresh reported. The details are in English, as in the marts.
empty: There are no findings.
is_a_list: true
panels:
  - title: Findings
    sql: >-
      select account_id as "Account", severity as "Severity", code as "Finding", month as "Month", message as "Details"
      from marts.fct_findings where coalesce(code = getvariable('code'), true)
      order by severity, account_id, month, code, message
    links: {Account: "/account/{Account}"}
