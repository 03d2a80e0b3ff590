-- What the first customer gets back when a newcomer shares its line.
--
-- Rule works.restitution_gas: G 2.16-18 (2026: 2.16-18)
-- Rule works.restitution_electricity: E 2.4.5-7 (2026: 2.15)
-- Grain: one row per restitution claim, with its outcome and base.
{% set years = 'year(claims.shared_on) - year(claims.connected_on)' %}

with termed as (
    select
        claims.*,
        coalesce(claims.from_m, 0) as start_m,
        count(*) over (partition by claims.claim_id) > 1 as is_repeated,
        cast(terms.restitution_life_years as int) as life_years,
        cast({{ years }} - case
            when {{ add_months('claims.connected_on', '12 * (' ~ years ~ ')') }} > claims.shared_on then 1 else 0
        end as int) as age_years,
        claims.shared_on < {{ add_months('claims.connected_on', '12 * terms.restitution_automatic_years') }}
            as is_automatic,
        case
            when claims.commodity = 'gas' and claims.temporary
                then
                    least(claims.permanent_on, {{ add_months('claims.shared_on',
                        'terms.restitution_temporary_months') }})
            else claims.shared_on
        end as arises_on,
        case
            when claims.commodity = 'electricity'
                then case
                    when not claims.nearer_to_cable then 'The newcomer is nearer to the old grid than to the cable'
                    when claims.same_property then 'Both connections are on one property'
                    when claims.shared_on > {{ add_months('claims.connected_on',
                        '12 * terms.restitution_oldest_years') }}
                        then 'The connection is too old'
                end
            when claims.capacity > terms.gas_bespoke_above_m3h then 'The connection is too large'
            when year(claims.connected_on) < case
                when claims.capacity <= terms.gas_small_up_to_m3h then terms.restitution_small_from_year
                else terms.restitution_large_from_year
            end then 'The connection was laid before the scheme started'
        end as exclusion,
        claims.commodity = 'electricity'
        and (claims.capacity > terms.bespoke_above_kva or claims.temporary or claims.tendered) as is_negotiated
    from ({{ with_holder(ref('stg_works__claims')) }}) as claims
    left join {{ ref('int_reference__terms') }} as terms
        on claims.operator_key = terms.operator_key and {{ in_force('terms', 'claims.shared_on') }}
),

checked as (
    select
        *,
        case
            when is_faulty then null
            when is_repeated then 'claim_id: another claim has it too; give each its own'
            when shared_on < connected_on then 'shared_on: it is before connected_on; correct one of them'
            when life_years is null then 'shared_on: it is before the codes start; correct it'
            when to_m <= start_m then 'to_m: it is not beyond from_m; correct one of them'
            when least(permanent_on, removed_on) < shared_on
                then 'shared_on: it is after permanent_on or removed_on; correct one of them'
            when commodity = 'electricity' and nearer_to_cable is null then 'nearer_to_cable: it is empty; fill it in'
        end as own_problem,
        coalesce(exclusion, case
            when commodity = 'gas' and temporary and removed_on <= arises_on then 'The newcomer was only temporary'
            when commodity = 'gas' and age_years >= life_years then 'The connection has no life left'
        end) as refusal
    from termed
),

standing as (
    select * from checked
    where not is_faulty and own_problem is null and refusal is null
),

doubles as (
    select
        later.row_id,
        min(earlier.claim_id) as earlier_claim
    from standing as later
    inner join standing as earlier on later.ean = earlier.ean and later.commodity = earlier.commodity
    where
        (earlier.shared_on < later.shared_on or (earlier.shared_on = later.shared_on and earlier.row_id < later.row_id))
        and earlier.start_m < later.to_m and later.start_m < earlier.to_m
    group by later.row_id
),

decided as (
    select
        checked.*,
        {{ place('checked') }} || ', column ' || coalesce(
            checked.own_problem,
            'from_m: claim ' || doubles.earlier_claim || ' covers some of these metres; give only the new part'
        ) || '.' as problem,
        case
            when checked.is_faulty or checked.own_problem is not null or doubles.row_id is not null then 'invalid'
            when checked.refusal is not null then 'refused'
            when checked.is_negotiated then 'negotiated'
            when not checked.is_automatic and checked.requested_on is null then 'on_request'
            else 'granted'
        end as outcome,
        {{ exact([('checked.to_m - checked.start_m', 2), ('checked.rate_eur_per_m', 4)], ['1'], scale=6) }} as full_eur
    from checked
    left join doubles on checked.row_id = doubles.row_id
),

-- All claims on one connection together stay within the fee that was paid.
accumulated as (
    select
        *,
        cast(coalesce(sum(case when outcome in ('granted', 'on_request') then full_eur end) over (
            partition by ean, commodity order by shared_on, row_id rows between unbounded preceding and 1 preceding
        ), 0) as decimal(18, 6)) as earlier_eur
    from decided
)

select
    claim_id,
    ean,
    operator_key,
    commodity,
    customer,
    customer_id,
    shared_on,
    age_years,
    is_automatic,
    outcome,
    refusal,
    problem,
    rate_eur_per_m,
    paid_eur,
    {{ place('accumulated') }} as input_place,
    cast(to_m - start_m as decimal(18, 2)) as shared_m,
    case when outcome = 'granted' then greatest(arises_on, case when not is_automatic then requested_on end) end
        as due_on,
    case
        when outcome in ('granted', 'on_request')
            then cast(greatest(least(full_eur, paid_eur - earlier_eur), 0) as decimal(18, 6))
    end as base_eur,
    case when commodity = 'gas' then life_years - age_years else 1 end as share_numerator,
    case when commodity = 'gas' then life_years else 1 end as share_denominator
from accumulated
