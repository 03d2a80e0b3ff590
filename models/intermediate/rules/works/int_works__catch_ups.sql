-- A return to replacement costs at most the replacement fees that were not paid (2.3.5.2e).
--
-- Rule works.bespoke_periodic_fee: E 2.3.5 (2026: 2.11-12)
-- Grain: one row per catch-up payment above its limit.

with returned as (
    select
        *,
        {{ each_number(0, months_between('agreed_from', 'switched_on')) }} as later
    from {{ ref('int_works__bespoke_periods') }}
    where
        is_bespoke and not started_with_replacement and catch_up_eur is not null
        and switched_on between first_day and last_day
),

months as (
    select
        *,
        greatest(agreed_from, {{ add_months(month_start('agreed_from'), 'later') }}) as unpaid_from
    from returned
),

-- A year without an index level counts unindexed, and one without a share takes that of the return.
unpaid as (
    select
        months.*,
        coalesce(terms.bespoke_replacement_share, months.bespoke_replacement_share) as unpaid_share,
        coalesce(
            {{ exact([('months.agreed_eur', 2), ('reached.level', 4)], [('base.level', 4)]) }}, months.agreed_eur
        ) as unpaid_on_eur,
        terms.bespoke_replacement_share is null or (
            months.index_key != 'none' and year(months.unpaid_from) > months.base_year
            and (base.level is null or reached.level is null)
        ) as is_estimate
    from months
    left join {{ ref('int_reference__terms') }} as terms
        on months.operator_key = terms.operator_key and {{ in_force('terms', 'months.unpaid_from') }}
    left join {{ ref('int_reference__index_levels') }} as base
        on months.index_key = base.index_key and months.base_year = base.year
    left join {{ ref('int_reference__index_levels') }} as reached
        on months.index_key = reached.index_key and year(months.unpaid_from) = reached.year
),

limits as (
    select
        row_id,
        ean,
        month,
        input_place,
        catch_up_eur,
        bool_or(is_estimate) as is_estimate,
        sum({{ exact(
            [('unpaid_on_eur', 2), ('unpaid_share', 8), day_count('unpaid_from', 'last_day(unpaid_from)')],
            ['12', 'day(last_day(unpaid_from))']
        ) }}) as limit_eur
    from unpaid
    group by row_id, ean, month, input_place, catch_up_eur
)

select * from limits
where catch_up_eur > coalesce(limit_eur, 0)
