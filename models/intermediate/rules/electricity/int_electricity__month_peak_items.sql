-- kWmax is the month's highest quarter-hour, among the days on which the customer has the connection.
--
-- Rule electricity.large_charges: E 3.7.5, 3.7.9-13, 3.8 (2026: 3.9-3.11, 3.16)
-- Grain: one item per case and period.
{{ config(materialized='view') }}

with peaks as (
    select
        *,
        row_number() over (
            partition by account_id, holder, month, is_weighted_level order by weighed_kw desc, peak_at asc
        ) as place
    from {{ ref('int_electricity__weighed_peaks') }}
    where week_end is null
)

select
    {{ electricity_item('contracts', 'large') }},
    'peak_month' as component,
    case
        when contracts.group_factor is not null then 'electricity.group_proposal'
        when contracts.is_group then 'electricity.group'
        when peaks.is_weighted then 'electricity.weighted_peak'
        when contracts.has_links then 'electricity.multiple_links'
        else 'electricity.large_charges'
    end as rule_id,
    peaks.billed_kw as quantity,
    {{ scaled('contracts.group_factor', 8) }} as share_numerator,
    case when contracts.group_factor is not null then 100000000 end as share_denominator,
    contracts.is_measure_in_doubt as is_provisional,
    peaks.peak_at,
    peaks.peak_value,
    peaks.peak_factor,
    peaks.peak_source_id
from {{ ref('int_electricity__contracts') }} as contracts
inner join peaks
    on
        contracts.account_id = peaks.account_id
        and contracts.holder = peaks.holder
        and contracts.month = peaks.month
        and contracts.is_weighted_level = peaks.is_weighted_level
where contracts.peak_basis = 'month' and peaks.place = 1
