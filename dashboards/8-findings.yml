title: Findings
about: What the refresh reported.
empty: There are no findings.
is_a_list: true
filters: [operator, commodity, first, last, code, severity]
panels:
  - show: figures
    is_total: true
    sql: select count(*) as "Count" from findings
  - key: 0
    title: Findings
    sql: >-
      select account_id as "Account", severity as "Severity", code as "Finding", month as "Month",
        {'code': code, 'message': message} as "Details", acknowledgement as "Acknowledged"
      from findings order by severity, account_id, month, code, message
    links: {Account: "/account/{Account}"}
