with meters as (
    select * from {{ ref('int_electricity__meter_usage') }}
),

energy as (
    select
        contract_row_id,
        first_day,
        cast(sum(kwh) as decimal(18, 3)) as kwh,
        cast(sum(normal_kwh) as decimal(18, 3)) as normal_kwh,
        cast(sum(quarters_missing) as bigint) as quarters_missing,
        count(figures_from) > 0 as is_monthly,
        bool_or(is_in_doubt) as is_in_doubt,
        bool_or(rests_on_invoice) as rests_on_invoice
    from meters
    group by contract_row_id, first_day
),

{% set peak_columns = [
    'peak_kw', 'peak_at', 'peak_source_id', 'weighted_peak_kw', 'weighted_peak_at', 'weighted_peak_source_id',
    'counting_peak_kw', 'counting_peak_at',
] %}
-- Meters that are billed together have a period per day, and peak on their sum.
peaks as (
    select
        contract_row_id,
        first_day,
        {{ peak_columns | join(', ') }},
        first_year_peak_kw,
        first_year_peak_at
    from meters
    where not is_joint
    union all
    select
        contract_row_id,
        day as first_day,
        {{ unpacked('max(peak)', 'peak') }},
        max_by(source_id, peak) as peak_source_id,
        {{ unpacked('max(weighted_peak)', 'weighted_peak', 5) }},
        max_by(weighted_source_id, weighted_peak) as weighted_peak_source_id,
        {{ unpacked('max(counting_peak)', 'counting_peak') }},
        {{ unpacked('max(counting_peak)', 'first_year_peak') }}
    from {{ ref('int_electricity__joint_peaks') }}
    group by contract_row_id, day
)

select
    contracts.*,
    energy.kwh,
    energy.normal_kwh,
    energy.quarters_missing,
    energy.is_monthly,
    energy.is_in_doubt,
    energy.rests_on_invoice,
    {% for name in peak_columns %}
    peaks.{{ name }},
    {% endfor %}
    case when contracts.first_day < contracts.run_anniversary then peaks.first_year_peak_kw end as first_year_peak_kw,
    peaks.first_year_peak_at
from {{ ref('int_electricity__contract_periods') }} as contracts
left join energy on contracts.contract_row_id = energy.contract_row_id and contracts.first_day = energy.first_day
left join peaks on contracts.contract_row_id = peaks.contract_row_id and contracts.first_day = peaks.first_day
where contracts.overrun_reach is not null
