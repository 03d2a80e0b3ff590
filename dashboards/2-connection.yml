# The marts have only this account's rows here. Those of a group include its members' register rows and shares.
title: Account
about: Amounts are without VAT.
empty: It has no charges in this period.
filters: [first, last, day]
panels:
  - show: sentences
    sql: >-
      select sum(amount_eur) as "Charged", min(first_day) as "From", max(last_day) as "Through",
        sum(amount_eur) filter (status = 'provisional') as "Doubtful",
        case
          when count(*) = 0 then 'Nothing could be billed.'
          when exists (from shortfalls) then 'From {From} to {Through} it cost EUR {Charged}, which is incomplete.'
          when "Doubtful" is null then 'From {From} to {Through} it cost EUR {Charged}.'
          else 'From {From} to {Through} it cost EUR {Charged}, of which EUR {Doubtful} is provisional.'
        end as _say
      from marts.fct_charges having count(*) > 0 or exists (from shortfalls)
  - show: sentences
    say: "{Customer} has EUR {Charged} of that, from {From} to {Through}."
    sql: >-
      select customer as "Customer", sum(amount_eur) as "Charged", min(first_day) as "From", max(last_day) as "Through"
      from marts.fct_charges group by customer qualify count(customer) over () > 1 order by 3
  - show: sentences
    sql: >-
      with months as (
        select apart, month as "Month", (month - to_months(apart))::date as "Month before", sum(change_eur) as net,
          abs(net) as "Change", list(step order by abs(change_eur) desc, component, effect)[:3] as "Why"
        from steps group by apart, month having net != 0
      )
      select * exclude (apart, net), case
          when count(*) over (partition by apart) > 1 then if(
            net > 0,
            '{Month} changed most: it cost EUR {Change} more than {Month before}. Largest parts: {Why}.',
            '{Month} changed most: it cost EUR {Change} less than {Month before}. Largest parts: {Why}.'
          )
          when net > 0 then '{Month} cost EUR {Change} more than {Month before}. Largest parts: {Why}.'
          else '{Month} cost EUR {Change} less than {Month before}. Largest parts: {Why}.'
        end as _say
      from months
      qualify row_number() over (partition by apart order by "Change" desc, "Month") = 1 order by apart
  - show: sentences
    sql: >-
      select sum(overrun_eur) as "Overrun", 'Going above the contract cost EUR {Overrun} in this period.' as _say
      from marts.fct_overruns having count(*) > 0
  - show: sentences
    sql: >-
      select contracted_capacity as "Contract", advised_capacity as "Advised", advised_category as "Category",
        earliest_day as "From", yearly_saving_eur as "Saving",
        coalesce(no_advice_reason, concat_ws(' ', later_peak, caveats)) as "Remarks",
        case
          when no_advice_reason is not null then 'There is no contract advice. {Remarks}'
          when earliest_day is null then 'No cheaper contract than {Contract} {unit} was found.'
          when saving_eur < 0
            then 'Ask the operator for {Advised} {unit} in category {Category}, from {From} at the earliest. It costs more. {Remarks}'
          when advised_600_hours
            then 'Ask the operator for {Advised} {unit} under the 600-hour tariff, from {From} at the earliest. That would have saved EUR {Saving} a year. {Remarks}'
          else 'Ask the operator for {Advised} {unit} in category {Category}, from {From} at the earliest. That would have saved EUR {Saving} a year. {Remarks}'
        end as _say
      from marts.fct_contract_advice
      where ean = getvariable('account') and (earliest_day is not null or coalesce(saving_eur, 0) = 0)
      order by first_day desc
    most: 1
  - show: sentences
    say: With foresight, {Advised} {unit} and day contracts on {Count} days would have saved EUR {Saving} in all.
    sql: >-
      select capacity_with_day_contracts as "Advised", day_contract_days as "Count",
        saving_with_day_contracts_eur as "Saving"
      from marts.fct_contract_advice where day_contract_days is not null
  - show: sentences
    say: A fuse of {Category} would have saved EUR {Saving}. {Remarks}
    sql: select advised_category as "Category", saving_eur as "Saving", caveats as "Remarks" from marts.fct_fuse_advice
  - show: sentences
    sql: from check_totals
  - show: sentences
    sql: >-
      select group_id as "Group", sum(amount_eur) as "Share", if(
        bool_or(status != 'final'),
        'As a member, its transport is billed to the group {Group}. Its share, EUR {Share}, is provisional, may be incomplete, and is not in these amounts.',
        'As a member, its transport is billed to the group {Group}. Its share, EUR {Share}, is not in these amounts.'
      ) as _say
      from marts.fct_group_shares where ean = getvariable('account') group by group_id order by 1
    links: {Group: "/account/{Group}"}
  - show: sentences
    say: "In doubt: {Finding}."
    sql: >-
      select code as "Finding" from findings
      where severity = 'error' or code in ('no_bespoke_fee', 'hourly_readings', 'implausible_value', 'above_capacity')
      group by code order by min(severity), code
  - key: 0
    show: figures
    sql: >-
      select string_agg(distinct customer, ', ' order by customer) as "Customer", sum(amount_eur) as "Charged, EUR",
        sum(amount_eur) filter (status = 'provisional') as "Of which provisional, EUR",
        sum(amount_eur) filter (tariff_evidence = 'estimate') as "Of which estimated, EUR",
        (select sum(overrun_eur) from marts.fct_overruns) as "Of which for overruns, EUR",
        if(exists (from shortfalls), 'incomplete', null) as "Status"
      from marts.fct_charges having count(*) > 0
  - key: 1
    title: Bill by month
    sql: >-
      select month as "Month", component as "Component", sum(amount_eur) as "EUR", marked(
        if(tariff_evidence = 'estimate', 'estimated', status),
        exists (from shortfalls as short where coalesce(short.month = own.month, true))
      ) as "Status"
      from marts.fct_charges as own group by all order by 1, 2, 4
    show: columns
    links: {Month: "?first={Month}&last={Month}"}
  - key: why
    title: Each month against the one before
    sql: >-
      with months as (
        select month, sum(amount_eur) as amount_eur, max(status) as status from marts.fct_charges group by month
      ),
      changes as (
        select month, sum(change_eur) as change_eur, list(step order by abs(change_eur) desc, component, effect) as why
        from steps where apart = 1 group by month
      )
      select month as "Month", amount_eur as "EUR",
        if(month in (select month from all_comparable where apart = 1), coalesce(change_eur, 0.00), null)
          as "Change, EUR", why as "Why",
        marked(status, exists (from shortfalls as short where coalesce(short.month = months.month, true))) as "Status"
      from months left join changes using (month) where exists (from changes) order by month
    most: 240
  - key: 2
    title: Load curve
    sql: >-
      with shown as (from load_curve where day between getvariable('first') and last_day(getvariable('last'))),
      days as (
        select day, max(power) as "Highest of the day", avg(power)::decimal(18, 1) as "Mean of the day",
          coalesce(sum(length) filter (power is not null), 0) * 60 < epoch(
            timezone('Europe/Amsterdam', day + 1 + to_hours(getvariable('day_hour')))
          ) - epoch(timezone('Europe/Amsterdam', day + to_hours(getvariable('day_hour')))) as has_gap
        from (select unnest(range(min(day), max(day) + 1, interval 1 day))::date as day from shown)
        left join shown using (day) group by day
      ),
      points as (
        select day + interval 12 hours as moment, series, amount, day, 1 as place
        from days unpivot include nulls (amount for series in ("Highest of the day", "Mean of the day"))
        union all
        select unnest([day, day + 1]) + to_seconds(unnest([0, -1])), series, amount, null, 2
        from days join contract_days using (day)
        union all
        select distinct peak_at_local, 'Billed peak', peak_value,
          (peak_at_local - to_hours(getvariable('day_hour')))::date, 3
        from marts.fct_charges where year(peak_at_local) >= year(getvariable('first'))
        union all
        select day + interval 12 hours, 'Readings are missing', 0, day, 4 from days where has_gap
      )
      select moment as "Moment", series as "Series", amount as "{unit}", day as _day
      from points where exists (from days) order by place, series, moment
    show: curve
    marked: [Billed peak, Readings are missing]
    styles: &load_styles
      Highest of the day: 0
      Load: 0
      Mean of the day: 1
      Agreed contract: 2
      Billed contract: 3
      Billed peak: 4
      Readings are missing: 5
      With day contracts: 9
    links: {Moment: "?day={_day}#day"}
  - key: 3
    title: One day
    sql: >-
      with chosen as (
        select coalesce(getvariable('day'), arg_max(day, (power, -second))) as day from load_curve
        where day between getvariable('first') and last_day(getvariable('last')) and power is not null
      ),
      quarters as (
        select day, unnest(range(
          epoch(timezone('Europe/Amsterdam', day + to_hours(getvariable('day_hour'))))::bigint,
          epoch(timezone('Europe/Amsterdam', day + 1 + to_hours(getvariable('day_hour'))))::bigint, 900
        )) as quarter, timezone('Europe/Amsterdam', to_timestamp(quarter)) as moment
        from chosen where exists (from load_curve)
      ),
      loads as (
        select quarters.*, power from quarters
        left join (from load_curve semi join chosen using (day)) on quarter >= second and quarter < second + 60 * length
      ),
      points as (
        select moment, 'Load' as series, power as amount, 1 as place, quarter from loads
        union all
        select moment, series, amount, 2, quarter from loads join contract_days using (day) where amount is not null
        union all
        select distinct moment, 'Billed peak', peak_value, 3, quarter from loads, marts.fct_charges
        where epoch(peak_at_utc) = quarter
        union all
        select moment, 'Readings are missing', 0, 4, quarter from loads where power is null
      )
      select moment as "Moment", series as "Series", amount as "{unit}", (from chosen) as _zoomed
      from points order by place, series, quarter
    show: curve
    marked: [Billed peak, Readings are missing]
    styles: *load_styles
  - key: 4
    title: Monthly peak against the contract
    sql: >-
      with months as (
        select month, peak_kw as "Peak", contracted_kw as "Contract" from marts.fct_usage_monthly
        union all
        select month, peak_m3h, contracted_m3h from marts.fct_gas_usage_monthly
      )
      select month as "Month", series as "Series", amount as "{unit}"
      from (unpivot months on "Peak", "Contract" into name series value amount)
      where not exists (from load_curve) order by 1, 2
    show: lines
    marked: [Peak]
  - key: weighted
    title: Weighted peaks
    note: >-
      On the high-voltage grid each quarter-hour counts with a weight for its hour, day and month. The highest result is
      billed, which need not be the highest load.
    sql: >-
      select month as "Month", peak_at_local as "In the interval from", peak_value as "Measured, {unit}",
        peak_factor as "Weight", quantity as "Billed, {unit}", amount_eur as "EUR"
      from marts.fct_charges
      where component = 'peak_month' and exists (from marts.fct_charges where peak_factor != 1) order by first_day
  - key: weekly
    title: Weekly peaks
    note: >-
      Under the 600-hour tariff, each week from Monday 06:00 pays for its own peak, at 18/52 of the monthly rate. A
      month bills the sum of its weeks' peaks. The contract costs half.
    sql: >-
      select month as "Month", count(*) as "Weeks", max(quantity) as "Highest peak, {unit}",
        arg_max(peak_at_local, quantity) as "In the interval from", sum(quantity) as "Billed, {unit}",
        sum(amount_eur) as "EUR"
      from marts.fct_charges where component = 'peak_week' group by month order by month
  - key: members
    title: Members and their shares
    note: The operator bills the group. These shares are one way for its members to settle among themselves.
    sql: >-
      select ean as "Account", if(getvariable('is_private'), null, (
          select arg_max(customer, valid_from) from whole.dim_connections as own where own.ean = shares.ean
        )) as "Customer", sum(amount_eur) as "EUR",
        (100 * sum(amount_eur) / nullif(sum(sum(amount_eur)) over (), 0))::decimal(18, 1) as "Share, %",
        marked(max(status), exists (from shortfalls)) as "Status"
      from marts.fct_group_shares as shares where group_id = getvariable('account') group by ean order by 3 desc, 1
    links: {Account: "/account/{Account}"}
  - key: 5
    title: Monthly figures
    sql: >-
      with months as (
        select month, offtake_kwh as offtake, 'kWh' as unit, peak_kw as peak, peak_at_local, contracted_kw as contract,
          quarter_hours_read < quarter_hours_expected as has_gaps, figures_from
        from marts.fct_usage_monthly
        union all
        select month, offtake_m3, 'm³', peak_m3h, peak_at_local, contracted_m3h, hours_read < hours_expected, figures_from
        from marts.fct_gas_usage_monthly
      )
      select month as "Month", offtake as "Offtake", unit as "Unit", peak as "Peak, {unit}",
        peak_at_local as "In the interval from", contract as "Agreed contract, {unit}",
        if(figures_from is not null, 'Monthly figures', if(has_gaps, 'Readings with gaps', 'Readings')) as "Kind"
      from months where coalesce(offtake, peak) is not null order by month
    most: 240
  - key: 6
    title: Contract advice
    sql: >-
      select contracted_capacity as "Contract, {unit}", peak as "Highest peak, {unit}",
        advised_capacity as "Advised, {unit}", advised_category as "Category", advised_600_hours as "600 hours",
        saving_eur as "Saving, EUR", yearly_saving_eur as "Saving a year, EUR", category as "Category now",
        earliest_day as "Earliest day", customer as "Customer"
      from marts.fct_contract_advice where earliest_day is not null order by first_day
  - key: 7
    title: Findings
    sql: >-
      select severity as "Severity", code as "Finding", month as "Month",
        {'code': code, 'message': message} as "Details"
      from findings order by severity, month nulls first, code, message
    most: 12
  - key: 8
    title: Received invoices
    sql: >-
      select month as "Month", component as "Component", invoice_numbers as "Invoice",
        invoiced_eur as "Invoiced, EUR", computed_eur as "Computed, EUR", difference_eur as "Difference, EUR",
        likely_cause as "Cause", invoiced_quantity as "Invoiced quantity",
        computed_quantity as "Computed quantity", invoiced_rate as "Invoiced rate", computed_rate as "Computed rate",
        cited_article as "Article", marked(status, is_incomplete) as "Status"
      from checks order by stake_rank
  - key: issued
    title: Issued against computed
    sql: >-
      with issued as (select month, sum(amount_eur) as issued_eur from marts.fct_invoice_lines group by month),
      due as (select month, sum(amount_eur) as due_eur, max(status) as status from marts.fct_charges group by month)
      select month as "Month", issued_eur as "Issued, EUR", due_eur as "Computed, EUR",
        due_eur - coalesce(issued_eur, 0) as "Not yet issued, EUR",
        marked(status, exists (from shortfalls as short where coalesce(short.month = months.month, true))) as "Status"
      from (from issued full join due using (month)) as months
      where month between (select min(month) from issued) and (select max(month) from issued) order by month
    most: 240
  - key: 9
    title: Issued invoices
    note: An invoice may also have other accounts and months.
    sql: >-
      select coalesce(any_value(invoice_number), invoice_id::text) as "Invoice", lines.invoice_date as "Date",
        lines.debtor as "Debtor", min(first_day) as "From", max(last_day) as "Through",
        bool_or(kind != 'charge') as "Has corrections", sum(amount_eur) as "EUR",
        if(getvariable('is_private'), null, any_value(net_eur)) as "Whole invoice, EUR"
      from marts.fct_invoice_lines as lines left join whole.fct_invoices using (invoice_id)
      group by invoice_id, lines.invoice_date, lines.debtor order by invoice_id
  - key: 10
    title: Lines
    sql: >-
      select first_day as "From", last_day as "Through", component as "Component", category as "Category",
        line_ref as "Reference", charges as "Calculation", amount_eur as "EUR",
        if(tariff_evidence = 'estimate', 'estimated', status) as "Status", coalesce(cited_article, rules.article) as "Article"
      from marts.fct_charges as charges left join whole.dim_rules as rules using (rule_id)
      order by month desc, component, first_day, line_ref
    most: 100
  - key: 11
    title: Register
    sql: >-
      select valid_from as "From", valid_to as "Through", customer as "Customer", operator as "Operator",
        commodity as "Commodity", size as "Size", category as "Category", is_held as "Held"
      from marts.dim_connections where ean = getvariable('account') order by valid_from
  - key: 12
    title: Where the rates come from
    sql: select distinct tariff_source as "Source", tariff_evidence as "Evidence" from marts.fct_charges order by all
