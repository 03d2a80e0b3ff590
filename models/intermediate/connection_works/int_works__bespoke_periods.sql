-- One row per billed piece of a connection and the agreement of those days.
with holds as (
    {{ register_holds(source('raw', 'bespoke_agreements'), 'ean') }}
),

agreements as (
    select
        *,
        lower(coalesce(price_index, 'cpi')) as index_key,
        coalesce(replacement, false) as started_with_replacement
    from {{ source('raw', 'bespoke_agreements') }} as agreed
    where not exists (
        select 1 from holds
        where holds.account_id = agreed.ean
    )
),

levels as (
    select * from {{ ref('int_works__index_levels') }}
)

select
    pieces.row_id,
    pieces.ean,
    pieces.operator_key,
    pieces.month,
    pieces.category,
    pieces.is_bespoke,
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
    greatest(pieces.first_day, agreements.valid_from) as first_day,
    least(pieces.last_day, agreements.valid_to) as last_day,
    -- 2.3.5.2(e-f): the switch counts from the next month, and a return only with its catch-up payment.
    case
        when coalesce(agreements.switched_on >= pieces.month, true) then agreements.started_with_replacement
        else not agreements.started_with_replacement and agreements.catch_up_eur is not null
    end as has_replacement,
    case
        when agreements.index_key = 'none' or year(pieces.month) = year(agreements.valid_from)
            then agreements.investment_eur
        else {{ exact([('agreements.investment_eur', 2), ('reached.level', 4)], [('base.level', 4)]) }}
    end as investment_eur
from {{ ref('int_electricity__connection_periods') }} as pieces
inner join agreements
    on pieces.ean = agreements.ean and {{ overlaps('agreements', 'pieces.first_day', 'pieces.last_day') }}
inner join {{ ref('int_works__terms') }} as terms
    on pieces.operator_key = terms.operator_key and {{ in_force('terms', 'pieces.first_day') }}
left join levels as base on agreements.index_key = base.index_key and year(agreements.valid_from) = base.year
left join levels as reached on agreements.index_key = reached.index_key and year(pieces.month) = reached.year
