# The register keeps its own order, so that a search can stop at the end of its page.
title: Search
about: Accounts whose EAN or customer has this text in it.
empty: Nothing was found.
is_a_list: true
panels:
  - title: Connections
    sql: >-
      select ean as "Account", customer as "Customer", operator as "Operator", commodity as "Commodity",
        size as "Size", valid_from as "From", valid_to as "Through"
      from marts.dim_connections
      where case
        when regexp_full_match(replace(getvariable('q'), ' ', ''), '\d{18}') then ean = replace(getvariable('q'), ' ', '')
        when regexp_full_match(getvariable('q'), '\d+') then contains(ean, getvariable('q')) or contains(customer, getvariable('q'))
        else contains(lower(customer), lower(getvariable('q'))) or contains(lower(ean), lower(getvariable('q')))
      end
    links: {Account: "/account/{Account}"}
  - title: Groups, shippers and works
    sql: >-
      select account_id as "Account", customer as "Customer" from other_accounts
      where contains(lower(concat_ws(' ', account_id, customer)), lower(getvariable('q'))) order by all
    links: {Account: "/account/{Account}"}
