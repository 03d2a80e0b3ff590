title: Accounts
about: The largest first. Amounts are without VAT.
empty: No account has such charges.
is_a_list: true
panels:
  - title: Charges by account
    sql: >-
      select account_id as "Account", customer as "Customer", operator as "Operator", category as "Category",
        amount_eur as "EUR", if(is_provisional, 'provisional', 'final') as "Status"
      from account_totals order by amount_eur desc, account_id
    links: {Account: "/account/{Account}"}
