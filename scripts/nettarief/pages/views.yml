# What the boards' queries can read besides the marts. A view takes the filters that it has columns for, at {where}.
# `whole.` is a mart without the page's filters; on an account's page it still has only that account.

# A finding on a group has no operator of its own.
findings:
  columns: [operator, commodity, month, code, severity]
  sql: >-
    from (
      select found.* replace (
        coalesce(found.operator, own.operator) as operator, coalesce(found.commodity, own.commodity) as commodity
      )
      from whole.fct_findings as found left join owners as own using (account_id)
    ) where {where}

owners:
  sql: >-
    with unowned as (
      select account_id from whole.fct_findings where operator is null or commodity is null
      union select account_id from whole.fct_invoice_checks where operator is null
    )
    select account_id, min(operator) as operator, min(commodity) as commodity from (
      select ean as account_id, operator, commodity from whole.dim_connections where ean in (from unowned)
      union all select group_id, operator, commodity from whole.dim_connections where group_id in (from unowned)
      union all select account_id, operator, commodity from whole.fct_charges
      where segment in ('transmission', 'works') and account_id in (from unowned)
    ) group by account_id

# The accounts and months whose charges lack something. Without a month, all do.
all_shortfalls:
  sql: >-
    with found as (
      select account_id, month, code, coalesce(found.operator, own.operator) as operator,
        coalesce(found.commodity, own.commodity) as commodity
      from whole.fct_findings as found left join owners as own using (account_id)
      where code in (select unnest(getvariable('incomplete_codes'))) and (
        account_id is not null
        or exists (from whole.fct_input_files where table_name like '%connections' and starts_with(message, source_name))
      )
    ),
    register as (
      select ean as own_id, category from whole.dim_connections where ean in (select account_id from found)
      union select group_id, grid_level from whole.dim_connections where group_id in (select account_id from found)
    )
    select distinct found.*, category from found left join register on account_id = own_id

shortfalls:
  columns: [operator, commodity, month, category]
  is_a_mark: true
  sql: from all_shortfalls where {where}

# A difference in a month that is incomplete counts as provisional.
checks:
  columns: [operator, commodity, month, cause, side, status]
  sql: >-
    from (
      select lines.* replace (
        coalesce(lines.operator, own.operator) as operator, coalesce(lines.commodity, own.commodity) as commodity
      ), likely_cause as cause, if(difference_eur > 0, 'high', if(difference_eur < 0, 'low', null)) as side,
        if(is_provisional or is_incomplete, 'provisional', 'final') as status
      from (
        select *, exists (
          from all_shortfalls as short
          where short.account_id = given.account_id and coalesce(short.month = given.month, true)
        ) as is_incomplete
        from whole.fct_invoice_checks as given
      ) as lines left join owners as own using (account_id)
    ) where {where}

check_totals:
  columns: [operator, commodity, month, cause]
  sql: >-
    select coalesce(sum(difference_eur) filter (side = 'high' and status = 'final'), 0.00) as "High",
      coalesce(-sum(difference_eur) filter (side = 'low' and status = 'final'), 0.00) as "Low",
      count(*) filter (side is not null and status != 'final' or cause = 'not_checked') as "Count", if(
        "Count" > 0,
        'Against final amounts, received invoices charge EUR {{High}} too much and EUR {{Low}} too little. Lines that cannot be judged yet: {{Count}}.',
        'Against final amounts, received invoices charge EUR {{High}} too much and EUR {{Low}} too little.'
      ) as _say
    from checks having count(*) > 0

# The charges by account and customer, without handing each line to its accounts first.
account_totals:
  columns: [operator, commodity, month, component, category, status]
  sql: >-
    with patterns as (
      select pattern_id, min(operator) as operator, min(category) as category, sum(amount_eur) as amount_eur,
        bool_or(status = 'provisional') as is_provisional
      from published.intermediate.int_billing__lines where rate is not null and {where} group by pattern_id
    )
    select account_id, customer, min(operator) as operator, min(category) as category,
      sum(amount_eur) as amount_eur, bool_or(is_provisional) as is_provisional
    from published.intermediate.int_billing__accounts join patterns using (pattern_id) group by account_id, customer

# Groups, shippers and works have no register row.
other_accounts:
  sql: select distinct account_id, customer from published.intermediate.int_billing__accounts where connection_id is null

# An account's months that can be set against the month or the year before: both are billed, and neither is incomplete.
all_comparable:
  sql: >-
    with billed as (
      select distinct month from whole.fct_charges as own
      where not exists (from all_shortfalls as short where coalesce(short.month = own.month, true))
    )
    from billed, (values (1), (12)) as lags (apart) where month - to_months(apart) in (from billed)

# Their differences, by the bridge.
steps:
  columns: [month]
  sql: >-
    with lines as (
      select apart, is_new, billed.month, component, {bridged_columns}
      from all_comparable as billed, (values (false), (true)) as sides (is_new)
      join whole.fct_charges as lines on lines.month = billed.month - to_months(if(is_new, 0, apart))
    ),
    levels as (
      select apart, month, component, is_new, min(unit) as unit, max(rate) as rate, list(distinct category order by category) as categories,
        if(min(unit) in ('EUR/kWh', 'EUR/kvarh', 'EUR/kW/week'), sum(quantity), max(quantity)) as quantity,
        max(last_day) - min(first_day) + 1 as days
      from lines group by all
    ),
    effects as ({bridge})
    from (
      select effects.*, {{
        'component': component, 'effect': effect, 'change_eur': change_eur, 'old': old, 'new': new
      }} as step
      from effects
      left join (from levels where not is_new) as old using (apart, month, component)
      left join (from levels where is_new) as new using (apart, month, component)
    ) where {where}

# An account's contract on each day, as agreed. As billed or with day contracts, it is there on the days that differ.
contract_days:
  is_a_mark: true
  sql: >-
    with lines as (
      select quantity, connection_id,
        unnest(generate_series(first_day, last_day, interval 1 day))::date as day
      from marts.fct_charges where component = 'contracted_capacity'
    ),
    by_day as (
      select unnest(generate_series(first_day, last_day, interval 1 day))::date as day, quantity
      from marts.fct_charges where component = 'day_contract'
    ),
    days as (
      select day, max(quantity) as billed, (select sum(quantity) from by_day where by_day.day = lines.day) as extra,
        coalesce(max(contracted_capacity), billed) as agreed
      from lines left join whole.dim_connections using (connection_id)
      group by day
    ),
    series as (
      select day, unnest(['Agreed contract', 'Billed contract', 'With day contracts']) as series,
        unnest([agreed, nullif(billed, agreed), agreed + extra]) as amount
      from days
    )
    from series qualify count(amount) over (partition by series) > 0

# A contract that has ended can no longer be changed. A file of an earlier version has no days for any.
cheaper:
  columns: [operator, commodity]
  sql: >-
    from whole.fct_contract_advice where saving_eur > 0 and (earliest_day is not null or later_peak is null) and {where}

# The month before a page's period is needed to compare with.
all_months:
  columns: [operator, commodity]
  sql: from whole.fct_revenue_monthly where {where}

# A held connection has no row in the advice. One of unknown size may have a contract.
unadvised:
  columns: [operator, commodity]
  sql: >-
    from (
      select ean, customer, operator, commodity, no_advice_reason from whole.fct_contract_advice
      where no_advice_reason is not null
      union
      select ean, customer, operator, commodity, 'It is held for an error.' from whole.dim_connections
      where is_held and coalesce(segment in ('large', 'telemetry'), true)
    ) where {where}
