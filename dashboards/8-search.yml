# The register keeps its own order, so that a search can stop at the end of its page.
title: Search
about: Accounts whose EAN, customer or address in the register has these words in it.
empty: Nothing was found.
is_a_list: true
filters: [q]
panels:
  - key: 0
    title: Connections
    sql: >-
      select ean as "Account", customer as "Customer", operator as "Operator", commodity as "Commodity",
        size as "Size", valid_from as "From", valid_to as "Through"
      from marts.dim_connections
      where case
        when regexp_full_match(searchable(getvariable('q')), '\d{18}') then ean = searchable(getvariable('q'))
        else is_found(concat_ws(' ', ean, customer, address))
      end
    links: {Account: "/account/{Account}"}
  - key: 1
    title: Groups, shippers and works
    sql: >-
      select account_id as "Account", customer as "Customer" from other_accounts
      where is_found(concat_ws(' ', account_id, customer)) order by all
    links: {Account: "/account/{Account}"}
