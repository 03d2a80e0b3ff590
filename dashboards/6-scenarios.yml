title: Scenarios
about: Who pays more or less. Accounts with an error finding on either side are left out.
empty: No scenario has been run; nettarief compare runs one.
per_scenario: true
# The file of an earlier version has no column `proposal`.
panels:
  - sql: >-
      select first_month as "From", last_day(last_month) as "Through",
        change_eur as "Change, EUR", pay_less as "Pay less", pay_more as "Pay more",
        if((to_json(dim_scenario) ->> 'proposal') is not null, 'A proposal, not law', null) as "Basis"
      from marts.fct_scenario_summary, marts.dim_scenario where operator is null
    show: figures
  - title: Change by category
    sql: >-
      select category as "Category", if(change_eur > 0, 'Pay more', 'Pay less') as "Accounts that",
        sum(change_eur) as "EUR"
      from marts.fct_scenario_changes where is_comparable and change_eur != 0 group by all order by 3, 1
    show: bars
    empty: Nobody pays more or less.
  - title: Winners
    sql: >-
      select account_id as "Account", operator as "Operator", category as "Category", base_eur as "Now, EUR",
        change_eur as "Change, EUR"
      from marts.fct_scenario_changes where is_comparable and change_eur < 0 order by change_eur, account_id
    links: {Account: "/account/{Account}"}
    empty: Nobody pays less.
  - title: Losers
    sql: >-
      select account_id as "Account", operator as "Operator", category as "Category", base_eur as "Now, EUR",
        change_eur as "Change, EUR"
      from marts.fct_scenario_changes where is_comparable and change_eur > 0 order by change_eur desc, account_id
    links: {Account: "/account/{Account}"}
    empty: Nobody pays more.
