-- What a group pays besides its kW and kWh: its members' fixed charges, and the transformer uplift.
--
-- Rule electricity.group: 2026: E 3.1, 3.8, 3.15
-- Rule electricity.group_proposal: E 3.1.3a, 3.7.18-19 (proposed)
-- Grain: one item per member and day, and one per day on which the group pays the uplift.
{{ config(materialized='view') }}

with members as (
    select * from {{ ref('int_electricity__members') }}
),

own_peaks as (
    select
        group_id,
        month,
        ean,
        max(case when is_on_transformer then peak_kw end) as peak_kw,
        bool_or(quarters_missing > 0 or is_in_doubt) as is_incomplete
    from members
    group by group_id, month, ean
),

-- A member's peak counts on its own days in the group. On other days its own rate pays for the transformer.
mixed_days as (
    select
        members.group_row_id,
        members.operator_key,
        members.month,
        members.first_day,
        cast(sum(case when members.is_on_transformer then own_peaks.peak_kw end) as decimal(18, 3)) as kw,
        bool_or(own_peaks.is_incomplete) as is_incomplete
    from members
    inner join own_peaks
        on members.group_id = own_peaks.group_id and members.month = own_peaks.month and members.ean = own_peaks.ean
    group by members.group_row_id, members.operator_key, members.month, members.first_day
    having bool_or(members.is_on_ms)
),

charges as (
    -- Each member's fixed charge, for its own level (2026: 3.1.4). The proposal took the group's level for all.
    select
        group_row_id,
        operator_key,
        month,
        first_day,
        'transport_fixed' as component,
        case when is_proposal then group_category else grid_level end as category,
        case when is_proposal then 'electricity.group_proposal' else 'electricity.group' end as rule_id,
        ean as line_ref,
        1 as quantity,
        false as is_provisional
    from members
    union all
    -- The transformer's costs on the own peaks of the members behind it (2026: 3.15.2).
    select
        group_row_id,
        operator_key,
        month,
        first_day,
        'transformer_uplift' as component,
        'MS/LS' as category,
        'electricity.group' as rule_id,
        null as line_ref,
        kw as quantity,
        is_incomplete as is_provisional
    from mixed_days
    where kw is not null
)

select
    {{ own_case('group_row_id') }} as case_id,
    'electricity' as commodity,
    operator_key,
    month,
    first_day,
    first_day as last_day,
    component,
    'large' as segment,
    category,
    rule_id,
    line_ref,
    quantity,
    is_provisional
from charges
