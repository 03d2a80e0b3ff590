-- An overrun costs as much as a contract for it, so the cheapest contract is the lowest that no hour overruns.
with holdings as (
    select
        ean,
        coalesce(customer, '') as holder,
        min(first_day) as first_day,
        max(last_day) as last_day,
        cast(sum({{ day_count('first_day', 'last_day') }}) as int) as day_count,
        max_by(row_id, first_day) as row_id,
        max_by(category, first_day) as category,
        max_by(contracted_m3h, first_day) as contracted_m3h,
        max(peak_m3h) as peak_m3h
    from {{ ref('int_gas__months') }}
    group by ean, coalesce(customer, '')
    having not bool_or(is_provisional)
)

select
    holdings.*,
    'advice ' || {{ as_text('holdings.row_id') }} as pattern_id,
    cast(ceil(greatest(0, max(case
        when peaks.month >= {{ month_start('holdings.first_day') }}
            then
                {{ exact([('peaks.peak_m3h', 4)], [('peaks.gas_overrun_threshold', 8)], scale=8) }}
                - coalesce(peaks.day_m3h, 0)
        when peaks.is_overrun and peaks.day_m3h is null then peaks.peak_m3h
    end))) as decimal(18, 4)) as advised_m3h
from holdings
inner join {{ ref('int_gas__peaks') }} as peaks
    on holdings.ean = peaks.ean and holdings.holder = peaks.holder and year(peaks.month) >= year(holdings.first_day)
group by all
