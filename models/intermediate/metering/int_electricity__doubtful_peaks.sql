-- The quarter-hours of each contract that cannot raise it for good: those with a conflicting or impossible reading.
--
-- Rule general.completeness: no article
-- Grain: one row per contract and quarter-hour with a conflicting or impossible reading.

with meters as (
    select * from {{ ref('int_electricity__meter_usage') }}
    where is_in_doubt
),

doubts as (
    select
        meters.contract_row_id,
        meters.first_day,
        readings.quarter_number * 900 as peak_second
    from {{ ref('int_readings__electricity_loads') }} as readings
    inner join meters on readings.ean = meters.ean and readings.day between meters.first_day and meters.last_day
    where readings.has_conflict or readings.watts > meters.possible_kw * 1000
    -- Other days are not known by the quarter-hour, but only their peaks can raise a contract.
    {% for peak in ['counting_peak', 'first_year_peak'] %}
    union all
    select
        contract_row_id,
        first_day,
        {{ peak }}_second as peak_second
    from meters
    where {{ peak }}_kw > possible_kw or {{ is_monthly_moment(peak ~ '_second') }}
    {% endfor %}
)

select distinct
    contracts.account_id,
    doubts.peak_second
from doubts
inner join {{ ref('int_electricity__contract_periods') }} as contracts
    on doubts.contract_row_id = contracts.contract_row_id and doubts.first_day = contracts.first_day
