-- Takes each line of a group to its members, to the cent.
--
-- Rule electricity.group_shares: no article
-- Grain: one row per group, member, month and component.
with members as (
    select
        *,
        {{ own_case('group_row_id') }} as pattern_id,
        max(case when is_on_transformer then peak_kw end) over (partition by group_id, month, ean) as own_peak_kw
    from {{ ref('int_electricity__members') }}
),

lines as (
    select
        *,
        row_number() over (order by pattern_id, first_day, component, line_ref, category) as line_id
    from {{ ref('int_billing__lines') }}
    where rate is not null and pattern_id in (select members.pattern_id from members)
),

-- The contract goes by the month's billed peak or, where none is billed, by its highest load.
peaks as (
    select
        pattern_id,
        month,
        {{ at_highest('peak_at_utc', 'quantity', 'peak_at_utc', 4) }} as billed_at
    from lines
    where peak_at_utc is not null
    group by pattern_id, month
),

highest as (
    select
        {{ own_case('contract_row_id') }} as pattern_id,
        month,
        {{ at_highest('peak_at', 'peak_kw', 'peak_at') }} as peak_at
    from {{ ref('int_electricity__contract_usage') }}
    where is_group
    group by contract_row_id, month
),

borne as (
    select
        lines.line_id,
        members.group_id,
        members.ean,
        case
            when lines.component in ('contracted_capacity', 'peak_month', 'peak_week')
                then coalesce(lines.peak_at_utc, peaks.billed_at, highest.peak_at)
        end as moment,
        sum(case
            when lines.component = 'transformer_uplift' then members.own_peak_kw
            when not {{ is_energy('lines.component') }} then 0
            when lines.component = 'energy_normal' or lines.line_ref = 'normal' then members.normal_kwh
            when lines.component = 'energy_low' or lines.line_ref = 'low' then members.kwh - members.normal_kwh
            else members.kwh
        end) as own_use
    from lines
    inner join members
        on lines.pattern_id = members.pattern_id and members.first_day between lines.first_day and lines.last_day
    left join peaks on lines.pattern_id = peaks.pattern_id and lines.month = peaks.month
    left join highest on lines.pattern_id = highest.pattern_id and lines.month = highest.month
    where lines.component != 'transport_fixed' or lines.line_ref = members.ean
    group by all
),

weighed as (
    select
        borne.*,
        cast(coalesce(loads.net_kw, borne.own_use, 0) as decimal(18, 3)) as own_weight
    from borne
    left join {{ ref('int_electricity__member_loads') }} as loads
        on borne.group_id = loads.group_id and borne.ean = loads.ean and borne.moment = loads.moment
),

-- Where no member has any load, they share alike.
evened as (
    select
        *,
        case when max(own_weight) over (partition by line_id) > 0 then own_weight else 1 end as weight
    from weighed
),

totalled as (
    select
        evened.*,
        lines.month,
        lines.component,
        lines.operator,
        lines.status,
        lines.amount_eur as line_eur,
        sum(evened.weight) over (partition by evened.line_id) as line_weight
    from evened
    inner join lines on evened.line_id = lines.line_id
),

unrounded as (
    select
        *,
        {{ exact([('line_eur', 2), ('weight', 3)], [('line_weight', 3)], scale=6) }} as share_eur
    from totalled
),

shares as (
    select
        *,
        {{ largest_remainder('share_eur', 'line_eur', 'line_id', 'ean') }} as amount_eur
    from unrounded
)

select
    group_id,
    ean,
    month,
    component,
    cast(sum(amount_eur) as decimal(18, 2)) as amount_eur,
    min(operator) as operator,
    case when bool_or(status = 'provisional') then 'provisional' else 'final' end as status
from shares
group by group_id, ean, month, component
