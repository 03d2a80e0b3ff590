-- The indexed investment in a bespoke connection, and whether replacement is agreed.
--
-- Rule works.bespoke_periodic_fee: E 2.3.5 (2026: 2.11-12)
-- Grain: one row per billed period of a connection and the agreement of those days.

with holds as (
    {{ register_holds(ref('stg_works__bespoke_agreements'), 'ean') }}
),

agreements as (
    select
        *,
        lower(coalesce(price_index, 'cpi')) as index_key,
        coalesce(replacement, false) as started_with_replacement
    from {{ ref('stg_works__bespoke_agreements') }} as agreed
    where not exists (
        select 1 from holds
        where holds.account_id = agreed.ean
    )
),

levels as (
    select * from {{ ref('int_reference__index_levels') }}
)

select
    periods.row_id,
    periods.ean,
    periods.operator_key,
    periods.month,
    periods.category,
    periods.is_bespoke,
    agreements.index_key,
    agreements.switched_on,
    agreements.catch_up_eur,
    agreements.valid_from as agreed_from,
    agreements.investment_eur as agreed_eur,
    agreements.started_with_replacement,
    terms.bespoke_management_share,
    terms.bespoke_replacement_share,
    {{ place('agreements') }} as input_place,
    year(agreements.valid_from) as base_year,
    greatest(periods.first_day, agreements.valid_from) as first_day,
    least(periods.last_day, agreements.valid_to) as last_day,
    -- 2.3.5.2(e-f): the switch counts from the next month, and a return only with its catch-up payment.
    case
        when coalesce(agreements.switched_on >= periods.month, true) then agreements.started_with_replacement
        else not agreements.started_with_replacement and agreements.catch_up_eur is not null
    end as has_replacement,
    case
        when agreements.index_key = 'none' or year(periods.month) = year(agreements.valid_from)
            then agreements.investment_eur
        else {{ exact([('agreements.investment_eur', 2), ('reached.level', 4)], [('base.level', 4)]) }}
    end as investment_eur
from {{ ref('int_electricity__connection_periods') }} as periods
inner join agreements
    on periods.ean = agreements.ean and {{ overlaps('agreements', 'periods.first_day', 'periods.last_day') }}
inner join {{ ref('int_reference__terms') }} as terms
    on periods.operator_key = terms.operator_key and {{ in_force('terms', 'periods.first_day') }}
left join levels as base on agreements.index_key = base.index_key and year(agreements.valid_from) = base.year
left join levels as reached on agreements.index_key = reached.index_key and year(periods.month) = reached.year
