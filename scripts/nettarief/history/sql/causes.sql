-- The charges follow from the input, the period and the code alone, so a change's cause is among those that differ.
-- The cause is what can reach the line by its account, days, component and effect. If nothing is known to, it is the
-- only thing that differs for that account. Otherwise it is left open.
create temp table signatures as
select
    account_id,
    hash(sum(distinct kind_id::hugeint)) as signature
from differences
where account_id is not null
group by account_id;

-- Accounts with the same change and the same kinds of difference are one bundle.
create temp view accounts as
select
    changed_accounts.account_id,
    changed_accounts.pair_id,
    coalesce(signatures.signature, 0) as signature,
    hash(changed_accounts.pair_id, signatures.signature) as bundle_id
from changed_accounts
left join signatures on changed_accounts.account_id = signatures.account_id;

create temp table bundled as
with bundles as (
    select
        bundle_id,
        pair_id,
        signature,
        min(account_id) as account_id,
        count(*) as account_count
    from accounts
    group by all
),

-- The components whose tariff rows can give this one its rate.
priced_from as (
    select
        own.commodity,
        own.component,
        own.is_measured = 'true' as is_measured,
        list(other.component) as priced_from
    from components as own
    inner join components as other on own.commodity = other.commodity
    where
        other.component in (own.component, own.component || '_600h')
        or (own.part_of != '' and own.part_of = other.part_of and own.part_of in (own.component, other.component))
        or (own.time_basis = 'derived' and other.component = 'contracted_capacity')
        or other.component in (
            select derived.base_component from derived_rates as derived
            where derived.component = own.component
        )
    group by all
)

select
    bundles.* exclude (pair_id),
    effects.* exclude (pair_id),
    {
        'commodity': effects.commodity,
        'operator': lower(effects.operator),
        'segment': moved.segment,
        'category': replace(lower(effects.category), ' ', ''),
        'month': effects.month,
        'component': effects.component,
        'effect': effects.effect,
        'is_measured': priced_from.is_measured,
        'priced_from': priced_from.priced_from,
        'is_overrun': moved.is_overrun or (moved.has_month_overrun and effects.effect not in ('quantity', 'rate')),
        'has_other_days': moved.has_other_days
    } as line,
    hash(line) as line_id
from bundles
inner join effects on bundles.pair_id = effects.pair_id
inner join moved
    on
        effects.pair_id = moved.pair_id
        and effects.commodity = moved.commodity
        and effects.operator = moved.operator
        and effects.month = moved.month
        and effects.component = moved.component
left join priced_from on effects.commodity = priced_from.commodity and effects.component = priced_from.component;

-- A week's peak is billed in the month in which the week ends.
create temp macro is_on_its_days(line, kind) as
coalesce(kind.first_day <= last_day(line.month), true)
and coalesce(kind.last_day + if(line.component = 'peak_week', 7, 0) >= line.month, true);

create temp macro register_reaches(line, columns) as
columns is null
or not list_has_all(
    ['days', 'supplier', 'customer', 'customer_id', 'contracted_kw', 'contracted_m3h', 'low_hours'], columns
)
or (line.effect != 'rate' and (
    list_contains(columns, 'days')
    or (list_contains(columns, 'low_hours') and line.component in ('energy_normal', 'energy_low'))
    or (list_has_any(columns, ['customer', 'customer_id']) and (line.is_overrun or (
        line.is_measured and line.component not in ('energy', 'energy_normal', 'energy_low')
    )))
    or (list_has_any(columns, ['contracted_kw', 'contracted_m3h']) and (
        line.effect != 'quantity' or line.is_overrun or line.component = 'contracted_capacity'
    ))
));

create temp macro reaches(line, kind) as
(len(kind.components) = 0 or list_contains(kind.components, line.component)) and case kind.cause
    when 'readings'
        then line.effect != 'rate' and (
            line.is_overrun
            or (line.is_measured and is_on_its_days(line, kind))
            or (kind.table_name in ('gas_usage', 'gas_profile_fractions') and line.effect = 'category')
        )
    when 'register'
        then register_reaches(line, kind.columns) and (line.is_overrun or is_on_its_days(line, kind))
    when 'tariff'
        then
            is_on_its_days(line, kind)
            and line.effect != 'category'
            and (line.effect != 'quantity' or line.has_other_days)
            and coalesce(list_contains(line.priced_from, kind.component), true)
            and (kind.category is null or kind.category in (line.category, line.segment) or (
                line.commodity = 'gas' and line.component in ('connection_fee', 'connection_point_fee')
            ))
    when 'parameter' then line.is_overrun or is_on_its_days(line, kind)
    when 'period' then line.is_overrun and line.effect != 'rate'
end;

create temp table changes as
with kinds as (
    select distinct
        signatures.signature,
        differences.* exclude (account_id, sign, source_name, source_row, row_count)
    from differences
    left join signatures on differences.account_id = signatures.account_id
    union all by name
    -- Readings after the last billed month are ignored, so a later end can bring an overrun.
    select
        'period' as cause,
        []::text[] as components
    where getvariable('has_other_end')
),

questions as (
    select distinct
        signature,
        line_id,
        line
    from bundled
    where month between getvariable('first_month') and getvariable('last_month')
),

lines as (
    select distinct
        line_id,
        line,
        line['operator'] as operator,
        line['commodity'] as commodity
    from questions
),

for_anyone as (
    select
        lines.line_id,
        kinds.cause,
        coalesce(reaches(lines.line, kinds), false) as does_reach,
        list(kinds.kind_id) as kind_ids
    from lines
    inner join kinds
        on
            coalesce(kinds.operator = lines.operator, true)
            and coalesce(kinds.commodity = lines.commodity, true)
    where kinds.signature is null
    group by all
),

candidates as (
    select
        questions.signature,
        for_anyone.*
    from questions
    inner join for_anyone on questions.line_id = for_anyone.line_id
    union all
    select
        questions.signature,
        questions.line_id,
        kinds.cause,
        coalesce(reaches(questions.line, kinds), false) as does_reach,
        [kinds.kind_id] as kind_ids
    from questions
    inner join kinds on questions.signature = kinds.signature
),

answers as (
    select
        signature,
        line_id,
        does_reach or count(distinct cause) = 1 as is_established,
        array_to_string(list_sort(list(distinct cause)), ', ') as cause,
        list_sort(list_distinct(flatten(list(kind_ids)))) as kind_ids
    from candidates
    group by signature, line_id, does_reach
    qualify does_reach = max(does_reach) over (partition by signature, line_id)
)

select
    getvariable('refresh_id')::bigint as refresh_id,
    bundled.* exclude (signature, line, line_id),
    case
        when bundled.month not between getvariable('first_month') and getvariable('last_month') then 'period'
        when not answers.is_established then null
        else nullif(concat_ws(', ', answers.cause, if(getvariable('has_other_code'), 'software', null)), '')
    end as cause,
    if(answers.is_established, answers.kind_ids, []) as kind_ids
from bundled
left join answers on bundled.signature = answers.signature and bundled.line_id = answers.line_id;
