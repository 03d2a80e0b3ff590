-- An overrun costs as much as a contract for it, so the cheapest contract is the lowest that no hour overruns.
with spells as (
    select
        row_id,
        min(first_day) as first_day,
        max(last_day) as last_day,
        max(peak_m3h) as peak_m3h,
        bool_or(hours_read < hours_expected) as has_gaps,
        bool_or(hours_read = 0 or has_conflict or lacks_calorific_value) as is_unknown
    from {{ ref('int_gas__months') }}
    group by row_id
),

holdings as (
    select
        register.ean,
        coalesce(register.customer, '') as holder,
        min(spells.first_day) as first_day,
        max(spells.last_day) as last_day,
        cast(sum({{ day_count('spells.first_day', 'spells.last_day') }}) as int) as day_count,
        max_by(spells.row_id, spells.first_day) as row_id,
        max_by(register.category, spells.first_day) as category,
        max_by(register.contracted_m3h, spells.first_day) as contracted_m3h,
        max(spells.peak_m3h) as peak_m3h,
        {{ listed(key_of([
            'register.operator_key', 'register.category', 'register.connection_type', 'register.capacity_m3h',
            'spells.first_day', 'spells.last_day',
        ])) }} as billed_as
    from spells
    inner join {{ ref('int_gas__telemetry_register') }} as register on spells.row_id = register.row_id
    inner join {{ ref('int_gas__terms') }} as terms
        on register.operator_key = terms.operator_key and {{ in_force('terms', 'spells.last_day') }}
    group by register.ean, coalesce(register.customer, '')
    having not bool_or(spells.is_unknown or (spells.has_gaps and terms.advise_despite_gaps != 1))
),

needs as (
    select
        holdings.row_id,
        cast(ceil(greatest(0, max(case
            when peaks.month >= {{ month_start('holdings.first_day') }}
                then
                    {{ exact([('peaks.peak_m3h', 4)], [('peaks.gas_overrun_threshold', 8)], scale=8) }}
                    - coalesce(peaks.day_m3h, 0)
            when peaks.is_overrun and peaks.day_m3h is null then peaks.peak_m3h
        end))) as decimal(18, 4)) as advised_m3h
    from holdings
    inner join {{ ref('int_gas__peaks') }} as peaks
        on
            holdings.ean = peaks.ean
            and holdings.holder = peaks.holder
            and year(peaks.month) >= year(holdings.first_day)
    group by holdings.row_id
    having not bool_or(peaks.is_peak_in_doubt)
)

-- Customers who would be billed alike share a pattern, which is priced for the first of them.
select
    holdings.*,
    needs.advised_m3h,
    'advice ' || {{ key_of(['holdings.billed_as', 'needs.advised_m3h']) }} as pattern_id,
    row_number() over (partition by holdings.billed_as, needs.advised_m3h order by holdings.row_id) = 1 as is_tried
from holdings
inner join needs on holdings.row_id = needs.row_id
