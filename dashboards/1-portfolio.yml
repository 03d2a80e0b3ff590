title: Portfolio
about: Charges without VAT, provisional lines included.
empty: Nothing was charged in this period.
panels:
  - show: sentences
    sql: >-
      select sum(amount_eur) as "Charged", coalesce(sum(amount_eur) filter (status = 'provisional'), 0.00) as "Doubtful",
        max(lacking) as "Count",
        case
          when "Count" > 0 then 'The charges are EUR {Charged}, and are incomplete. Accounts that lack something: {Count}.'
          when "Doubtful" != 0 then 'The charges are EUR {Charged}, of which EUR {Doubtful} is provisional.'
          else 'The charges are EUR {Charged}, and all are final.'
        end as _say
      from marts.fct_revenue_monthly, (select count(distinct coalesce(account_id, '')) as lacking from shortfalls)
      having count(*) > 0
  - show: sentences
    say: "Against the same months a year before, they differ by EUR {Change}: {Parts}."
    sql: >-
      with parts as (select effect as code, sum(change_eur) as change_eur from marts.fct_revenue_bridge group by all)
      select sum(change_eur) as "Change", list(parts order by abs(change_eur) desc, code) as "Parts"
      from parts having count(*) > 0
  - show: sentences
    sql: >-
      with latest as (
        select max(month) as later, (max(month) - interval 1 month)::date as earlier
        from marts.fct_revenue_monthly
      ),
      parts as (
        select component, sum(if(month = later, amount_eur, -amount_eur)) as change_eur
        from all_months, latest where month in (later, earlier) group by component having change_eur != 0
      ),
      summed as (
        select sum(change_eur) as net, list(parts order by abs(change_eur) desc, component)[:3] as "Why" from parts
      )
      select later as "Month", earlier as "Month before", abs(net) as "Change", "Why", case
          when net > 0 then '{Month} cost EUR {Change} more than {Month before}. Largest parts: {Why}.'
          else '{Month} cost EUR {Change} less than {Month before}. Largest parts: {Why}.'
        end as _say
      from latest, summed
      where net != 0 and earlier in (select month from all_months)
        and not exists (from all_shortfalls where coalesce(month in (later, earlier), true))
  - show: sentences
    sql: >-
      select sum(overrun_eur) as "Overrun",
        coalesce(sum(overrun_eur) filter (status = 'provisional'), 0.00) as "Doubtful",
        case
          when "Doubtful" != 0 then 'In this period, overruns cost EUR {Overrun}, of which EUR {Doubtful} is provisional.'
          else 'In this period, overruns cost EUR {Overrun}.'
        end as _say
      from marts.fct_revenue_monthly having sum(overrun_eur) != 0
  - show: sentences
    sql: >-
      with parts as (
        select coalesce(cause, 'not_established') as code, sum(change_eur) as change_eur
        from marts.fct_charge_changes group by all
      )
      select sum(change_eur) as "Change", list(parts order by abs(change_eur) desc, code) as "Parts",
        case
          when count(*) > 0 then 'The last refresh changed them by EUR {Change}: {Parts}.'
          when (select count(*) from whole.dim_refreshes) < 2 then 'There is no earlier refresh to compare with.'
          when (select arg_max_null(change_eur, refresh_id) from whole.dim_refreshes) is null
            or (select count(*) = 0 from whole.fct_charge_changes)
            and (select arg_max_null(change_eur, refresh_id) != 0 from whole.dim_refreshes)
            then 'What the last refresh changed was not worked out.'
          else 'The last refresh recorded no change in them.'
        end as _say
      from parts
  - key: 0
    show: figures
    sql: >-
      select sum(amount_eur) as "Charged, EUR",
        sum(amount_eur) filter (status = 'provisional') as "Of which provisional, EUR",
        if(exists (from shortfalls), 'incomplete', null) as "Status"
      from marts.fct_revenue_monthly having count(*) > 0
    links: {"Charged, EUR": /accounts, "Of which provisional, EUR": "/accounts?status=provisional"}
  - show: figures
    sql: select count(*) as "Errors" from findings where severity = 'error'
    links: {Errors: "/findings?severity=error"}
  - show: figures
    sql: >-
      select sum(difference_eur) filter (status = 'final' and side = 'high') as "Invoiced too much, EUR",
        sum(difference_eur) filter (status = 'final' and side = 'low') as "Invoiced too little, EUR"
      from checks
    links:
      "Invoiced too much, EUR": /differences?side=high&status=final
      "Invoiced too little, EUR": /differences?side=low&status=final
  - show: figures
    sql: >-
      select sum(difference_eur) as "Differences against provisional amounts, EUR"
      from checks where status = 'provisional' and side is not null
    links: {"Differences against provisional amounts, EUR": "/differences?status=provisional"}
  - show: figures
    sql: select sum(yearly_saving_eur) as "Saving a year, EUR" from cheaper
    links: {"Saving a year, EUR": /contracts}
  - key: mend
    title: What to mend first
    sql: >-
      select code as "Finding", count(distinct account_id) as "Accounts",
        array_to_string(min(distinct account_id, 5), ', ') as "Such as",
        arg_min({'code': code, 'message': message}, (account_id, month, message)) as "Details", count(*) as "Count"
      from findings where severity = 'error' group by code
      order by bool_and(acknowledgement is not null), list_contains(getvariable('incomplete_codes'), code) desc, 2 desc, 1
    links: {Finding: "/findings?code={Finding}"}
  - key: changes
    title: What the last refresh changed
    sql: >-
      with parts as (
        select account_id, coalesce(cause, 'not_established') as code, sum(change_eur) as change_eur
        from marts.fct_charge_changes group by all
      )
      select account_id as "Account", list({'code': code, 'change_eur': change_eur} order by code) as "Parts",
        sum(change_eur) as "Change, EUR"
      from parts group by account_id order by abs("Change, EUR") desc, 1
    most: 10
    links: {Account: "/account/{Account}"}
  - key: 1
    title: Charges by month
    sql: >-
      select month as "Month", commodity as "Commodity", sum(amount_eur) as "EUR",
        marked(status, exists (
          from shortfalls as short where coalesce(short.commodity = own.commodity, true) and coalesce(short.month = own.month, true)
        )) as "Status", status as _status
      from marts.fct_revenue_monthly as own group by month, commodity, status
      order by 1, 2, status
    show: columns
    links: {Month: "/accounts?first={Month}&last={Month}&commodity={Commodity}&status={_status}"}
  - key: 2
    title: Charges by component
    sql: >-
      select component as "Component", commodity as "Commodity", sum(amount_eur) as "EUR",
        marked(status, exists (
          from shortfalls as short where coalesce(short.commodity = own.commodity, true)
        )) as "Status", status as _status
      from marts.fct_revenue_monthly as own group by component, commodity, status
      order by sum(sum(amount_eur)) over (partition by component) desc, 1, 2, status
    show: bars
    links: {Component: "/accounts?component={Component}&commodity={Commodity}&status={_status}"}
  - key: 3
    title: Findings by cause
    sql: >-
      select code as "Finding", severity as "Severity", count(*) as "Count"
      from findings group by all order by 2, 3 desc, 1
    links: {Finding: "/findings?code={Finding}"}
    empty: There are no findings.
  - key: 4
    title: Invoice differences by likely cause
    sql: >-
      select cause as "Cause", if(side = 'high', 'Too high', 'Too low') as "Invoiced is", sum(difference_eur) as "EUR",
        marked(status, bool_or(is_incomplete)) as "Status", side as _side, status as _status
      from checks where side is not null group by cause, side, status order by abs("EUR") desc, 1, 2, 4
    show: bars
    links: {Cause: "/differences?cause={Cause}&side={_side}&status={_status}"}
  - key: 5
    title: Largest savings by another contract
    sql: >-
      select ean as "Account", customer as "Customer", yearly_saving_eur as "Saving a year, EUR"
      from cheaper order by 3 desc, 1
    most: 10
    links: {Account: "/account/{Account}"}
  - key: 6
    title: Charges by operator
    sql: >-
      select operator as "Operator", commodity as "Commodity", sum(amount_eur) as "EUR",
        marked(status, exists (
          from shortfalls as short where coalesce(short.commodity = own.commodity, true) and coalesce(short.operator = own.operator, true)
        )) as "Status", status as _status
      from marts.fct_revenue_monthly as own group by operator, commodity, status
      order by sum(sum(amount_eur)) over (partition by operator) desc, 1, 2, status
    show: bars
    links: {Operator: "/accounts?operator={Operator}&commodity={Commodity}&status={_status}"}
  - key: 7
    title: Charges by category
    sql: >-
      select category as "Category", commodity as "Commodity", sum(amount_eur) as "EUR",
        marked(status, exists (
          from shortfalls as short where coalesce(short.commodity = own.commodity, true) and coalesce(short.category = own.category, true)
        )) as "Status", status as _status
      from marts.fct_revenue_monthly as own group by category, commodity, status
      order by sum(sum(amount_eur)) over (partition by category) desc, 1, 2, status
    show: bars
    links: {Category: "/accounts?category={Category}&commodity={Commodity}&status={_status}"}
