-- The peaks that cannot raise a contract for good: conflicting or impossible ones, and those of a received invoice.
--
-- Rule general.completeness: no article
-- Grain: one row per contract and moment of such a peak.

with meters as (
    select * from {{ ref('int_electricity__meter_usage') }}
    where is_in_doubt or rests_on_invoice
),

doubts as (
    select
        meters.contract_row_id,
        meters.first_day,
        {{ clock('readings.quarter_number * 900') }} as peak_at,
        true as is_faulty
    from {{ ref('int_readings__electricity_loads') }} as readings
    inner join meters on readings.ean = meters.ean and readings.day between meters.first_day and meters.last_day
    where readings.has_conflict or {{ is_beyond(unscaled('readings.watts', 3), 'meters.capacity_kva', 'meters') }}
    -- Other days are not known by the quarter-hour, but only their peaks can raise a contract.
    {% for peak in ['counting_peak', 'first_year_peak'] %}
    union all
    select
        contract_row_id,
        first_day,
        {{ peak }}_at as peak_at,
        true as is_faulty
    from meters
    where {{ is_beyond(peak ~ '_kw', 'capacity_kva', 'meters') }}
    {% endfor %}
    union all
    select
        meters.contract_row_id,
        meters.first_day,
        figures.peak_at,
        figures.is_in_doubt as is_faulty
    from {{ ref('int_electricity__monthly_usage') }} as figures
    inner join meters on figures.row_id = meters.row_id and figures.first_day = meters.first_day
    where figures.is_used and (figures.is_in_doubt or figures.rests_on_invoice)
)

select
    contracts.account_id,
    doubts.peak_at,
    bool_or(doubts.is_faulty) as is_faulty
from doubts
inner join {{ ref('int_electricity__contract_periods') }} as contracts
    on doubts.contract_row_id = contracts.contract_row_id and doubts.first_day = contracts.first_day
group by contracts.account_id, doubts.peak_at
