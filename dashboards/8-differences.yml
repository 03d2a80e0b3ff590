title: Invoice differences
about: Invoiced less computed, the largest first. Amounts are without VAT.
empty: No received invoice differs.
is_a_list: true
filters: [operator, commodity, first, last, cause, side, status]
panels:
  - show: figures
    is_total: true
    sql: >-
      select coalesce(sum(difference_eur), 0.00) as "Total, EUR",
        nullif(marked(max(status), bool_or(is_incomplete)), 'final') as "Status"
      from checks where cause is not null
  - key: 0
    title: Largest differences
    sql: >-
      select account_id as "Account", month as "Month", component as "Component",
        invoiced_eur as "Invoiced, EUR", computed_eur as "Computed, EUR", difference_eur as "Difference, EUR",
        cause as "Cause", cited_article as "Article", marked(status, is_incomplete) as "Status"
      from checks where cause is not null order by stake_rank
    links: {Account: "/account/{Account}"}
