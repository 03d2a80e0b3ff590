title: Scenarios
about: Who pays more or less. Accounts with an error finding on either side are left out.
empty: No scenario has been run; nettarief compare runs one.
per_scenario: true
panels:
  - show: sentences
    sql: >-
      select unnest(list_filter([
        case
          when is_current is null then 'It is not known whether this still fits the input; run it again.'
          when not is_current then 'This is out of date: the input or nettarief differs from the last refresh. Run it again.'
        end,
        if(years_apart > 0, 'This is a budget, set against the year before.', null),
        if(proposal is not null, 'These amounts rest on a proposal, not on the law.', null),
        if("Count" > 0, 'Accounts left out for an error finding on either side: {Count}.', 'No account is left out.')
      ], lambda text: text is not null)) as _say, "Count"
      from (
        select *, coalesce(accounts_left_out, (
          select count(distinct account_id) from marts.fct_scenario_changes where not is_comparable
        )) as "Count" from marts.dim_scenario
      )
  - key: 0
    show: figures
    sql: >-
      select first_month as "From", last_day(last_month) as "Through",
        change_eur as "Change, EUR", pay_less as "Pay less", pay_more as "Pay more"
      from marts.fct_scenario_summary, marts.dim_scenario where operator is null
  - key: input
    title: What it changes
    sql: >-
      select table_name as "Table", name as "Name", operator as "Operator", category as "Category",
        valid_from as "From", value as "Value", unit as "Unit", row_count as "Rows"
      from marts.dim_scenario_input order by all
  - key: 1
    title: Change by category
    sql: >-
      select category as "Category", if(change_eur > 0, 'Pay more', 'Pay less') as "Accounts that",
        sum(change_eur) as "EUR"
      from marts.fct_scenario_changes where is_comparable and change_eur != 0 group by all order by 3, 1
    show: bars
    empty: Nobody pays more or less.
  - key: 2
    title: Winners
    sql: >-
      select account_id as "Account", operator as "Operator", category as "Category", base_eur as "Now, EUR",
        change_eur as "Change, EUR"
      from marts.fct_scenario_changes where is_comparable and change_eur < 0 order by change_eur, account_id
    links: {Account: "/account/{Account}"}
    empty: Nobody pays less.
  - key: 3
    title: Losers
    sql: >-
      select account_id as "Account", operator as "Operator", category as "Category", base_eur as "Now, EUR",
        change_eur as "Change, EUR"
      from marts.fct_scenario_changes where is_comparable and change_eur > 0 order by change_eur desc, account_id
    links: {Account: "/account/{Account}"}
    empty: Nobody pays more.
