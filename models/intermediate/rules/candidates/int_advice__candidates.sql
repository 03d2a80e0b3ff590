-- The contracts worth trying. Within a category less kW never costs more, but below the peak that would raise the
-- contract from its first day it saves nothing. That leaves, per category, one lowering and one value that is none.
--
-- Rule electricity.large_category: E 3.7.1-3, 3.2.4 (2026: 3.8, 3.2)
-- Grain: one row per advised electricity customer and lawful contract that may be the cheapest.

with risen as (
    select
        tenures.*,
        runs.is_lowering as was_lowering,
        greatest(runs.last_rise_day, case
            when tenures.earlier_raised_at is not null
                then greatest(runs.run_start, {{ month_of('tenures.earlier_raised_at') }})
            when runs.contracted_kw > runs.previous_kw then runs.run_start
        end) as last_rise_day
    from {{ ref('int_advice__tenures') }} as tenures
    left join {{ ref('int_electricity__runs') }} as runs
        on tenures.account_id = runs.account_id and tenures.previous_start = runs.run_start
    where tenures.obstacle is null
),

tenures as (
    select
        tenures.*,
        terms.ls_limit_kw,
        terms.ms_ls_limit_kw,
        terms.ms_limit_kw,
        coalesce(tenures.operating_hours <= terms.operating_hours_limit, false) as is_within_600_hours,
        tenures.was_yearly
        or coalesce(tenures.first_day >= {{ add_months('tenures.last_rise_day', 'terms.lowering_months') }}, true)
            as may_lower
    from risen as tenures
    inner join {{ ref('int_reference__terms') }} as terms
        on tenures.operator_key = terms.operator_key and {{ in_force('terms', 'tenures.last_day') }}
),

brackets as (
    select
        tenures.*,
        levels.category as advised_category,
        levels.overrun_reach,
        levels.carriers = 'peak' and tenures.is_within_600_hours and not tenures.is_monthly
            as qualifies_for_600_hours,
        case
            when tenures.is_category_fixed or limits.bracket = 'LS' then 0
            when limits.bracket = 'MS/LS' then tenures.ls_limit_kw
            when limits.bracket = 'MS' then tenures.ms_ls_limit_kw
            else tenures.ms_limit_kw
        end as above_kw,
        case limits.bracket
            when 'LS' then tenures.ls_limit_kw
            when 'MS/LS' then tenures.ms_ls_limit_kw
            when 'MS' then tenures.ms_limit_kw
        end as up_to_kw
    from tenures
    inner join (values ('LS'), ('MS/LS'), ('MS'), ('top')) as limits (bracket)
        on limits.bracket = 'top' or not tenures.is_category_fixed
    inner join {{ ref('electricity_levels') }} as levels
        on levels.category = case
            when tenures.is_category_fixed then tenures.category
            when limits.bracket = 'top' then nullif(nullif(tenures.grid_level, 'LS'), 'MS/LS')
            else limits.bracket
        end
    -- 3.8(4-5) of 2026 allows a category below the connection's level, and none above it.
    left join {{ ref('electricity_levels') }} as own_level on tenures.grid_level = own_level.category
    where tenures.is_category_fixed or coalesce(levels.height <= own_level.height, true)
),

-- A contract that does not rise must cover the peak, or the advice would be to exceed it.
needs as (
    select
        brackets.*,
        changes.change,
        brackets.must_cover_peak or brackets.overrun_reach = 'none' as is_rigid,
        coalesce(case
            when brackets.must_cover_peak or brackets.overrun_reach = 'none' then brackets.wanted_kw
            when brackets.overrun_reach = 'year'
                then greatest(brackets.first_year_peak_kw, brackets.earlier_year_peak_kw)
            when changes.change = 'lower' then brackets.lowering_peak_kw
            -- The register starts on the first billed day. For whoever follows the advice, less is still a lowering.
            when brackets.previous_kw is null and brackets.first_month_peak_kw < brackets.first_kw
                then brackets.lowering_peak_kw
            else brackets.first_month_peak_kw
        end, 0) as needed_kw
    from brackets
    inner join (values ('lower'), ('not lower'), ('none')) as changes (change)
        on changes.change = 'not lower' or brackets.previous_kw is not null
),

valued as (
    select
        *,
        cast(case
            when change = 'none' then previous_kw
            else greatest(
                floor(above_kw) + 1,
                case when change = 'not lower' then in_force_kw end,
                case
                    when is_rigid then ceil(needed_kw)
                    -- The register's own value would be no change, and leave an earlier rise standing.
                    when change = 'lower' and floor(needed_kw) = previous_kw then previous_kw - 1
                    else floor(least(needed_kw, capacity_kva))
                end
            )
        end as decimal(18, 3)) as advised_kw
    from needs
),

lawful as (
    select distinct
        account_id,
        holder,
        row_id,
        advised_category,
        advised_kw,
        qualifies_for_600_hours,
        is_weekly,
        is_group,
        is_uniform and is_one_run and advised_kw = contracted_kw as is_as_billed,
        case when advised_kw = previous_kw then previous_start else first_day end as start_day,
        coalesce(case when advised_kw = previous_kw then was_lowering else advised_kw < in_force_kw end, false)
            as is_lowering,
        is_uniform and advised_category = category and coalesce(greatest(peak_kw, in_force_kw) <= up_to_kw, true)
            as keeps_category
    from valued
    where
        advised_kw > above_kw
        -- Monthly figures may not tell what another category is billed on.
        and (advised_category = category or not is_monthly or advised_category not in ('HS', 'EHS'))
        and (advised_category = category or knows_low_hours or advised_category != 'LS')
        and coalesce(greatest(advised_kw, case when change != 'none' or is_rigid then needed_kw end) <= up_to_kw, true)
        and advised_kw <= capacity_kva
        and (advised_kw >= needed_kw or not is_rigid)
        and (change != 'lower' or advised_kw < in_force_kw)
        and (previous_kw is not null or advised_kw <= first_kw or not is_congested)
        and (previous_kw is null or advised_kw = previous_kw or not (
            has_had_yearly_change
            or (advised_kw < in_force_kw and not may_lower)
            or (advised_kw > in_force_kw and is_congested)
        ))
)

select
    lawful.account_id,
    lawful.holder,
    lawful.row_id,
    lawful.advised_category,
    lawful.advised_kw,
    lawful.start_day,
    lawful.is_lowering,
    regimes.would_be_weekly,
    'candidate ' || {{ key_of(['lawful.row_id', 'lawful.advised_kw', 'regimes.would_be_weekly']) }} as candidate_id,
    not lawful.is_as_billed or regimes.would_be_weekly != lawful.is_weekly as is_tried,
    -- Then only the line for contracted kW can differ from the bill, and no other is priced.
    lawful.keeps_category and regimes.would_be_weekly = lawful.is_weekly as is_contract_only
from lawful
inner join (values (false), (true)) as regimes (would_be_weekly)
    on case
        when lawful.is_group then regimes.would_be_weekly = lawful.is_weekly
        else not regimes.would_be_weekly or lawful.qualifies_for_600_hours
    end
