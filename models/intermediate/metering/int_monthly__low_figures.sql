-- Monthly figures that may be in MWh, MW or thousands of m3. They are possible, so they are billed.
--
-- Rule general.monthly_quantities: no article
-- Grain: one row per connection and month whose given figures may be a thousand times too low.
{% set highest_peak = 'max(given.peak) over (partition by given.commodity, given.ean)' %}

with given as (
    select
        'electricity' as commodity,
        register.operator_key,
        figures.ean,
        figures.month,
        figures.places,
        figures.peak_kw as peak,
        figures.month_kwh as kwh,
        register.contracted_kw as contract
    from {{ ref('int_electricity__monthly_usage') }} as figures
    inner join {{ ref('int_electricity__metered_register') }} as register on figures.row_id = register.row_id
    where figures.is_used and not figures.rests_on_invoice
    union all
    select
        'gas' as commodity,
        register.operator_key,
        figures.ean,
        figures.month,
        figures.places,
        figures.peak_m3h as peak,
        null as kwh,
        register.contracted_m3h as contract
    from {{ ref('int_gas__monthly_peaks') }} as figures
    inner join {{ ref('int_gas__telemetry_register') }} as register on figures.row_id = register.row_id
    where figures.is_used
),

-- One month's peak may well be low, as that of gas is in summer. No month has a thousand hours.
judged as (
    select
        given.*,
        given.peak > 0 and {{ exceeds('given.contract', highest_peak, 'terms.low_peak_factor') }} as are_peaks_low,
        given.kwh > 0 and given.kwh < given.peak as is_energy_low
    from given
    inner join {{ ref('int_reference__terms') }} as terms
        on given.operator_key = terms.operator_key and {{ in_force('terms', 'given.month') }}
)

select
    commodity,
    ean,
    month,
    min(places) as places,
    coalesce(bool_or(are_peaks_low), false) as are_peaks_low
from judged
where are_peaks_low or is_energy_low
group by commodity, ean, month
