title: Accounts
about: The largest first, with a row for each customer of an account. Amounts are without VAT.
empty: No account has such charges.
is_a_list: true
filters: [operator, commodity, first, last, component, category, status]
panels:
  - show: figures
    is_total: true
    sql: >-
      select coalesce(sum(amount_eur), 0.00) as "Total, EUR", if(exists (from shortfalls), 'incomplete', null) as "Status"
      from marts.fct_revenue_monthly
  - key: 0
    title: Charges by account
    sql: >-
      select account_id as "Account", customer as "Customer", operator as "Operator", category as "Category",
        amount_eur as "EUR",
        marked(if(is_provisional, 'provisional', 'final'), account_id in (select account_id from shortfalls)) as "Status"
      from account_totals order by amount_eur desc, account_id, customer
    links: {Account: "/account/{Account}"}
  - key: incomplete
    title: Accounts that lack something
    sql: >-
      select account_id as "Account", code as "Finding", min(month) as "Month" from shortfalls
      where account_id is not null group by all order by all
    links: {Account: "/account/{Account}"}
