select
    ean,
    month,
    max_by(row_id, first_day) as connection_id,
    {{ unscaled('sum(wh)', 3) }} as offtake_kwh,
    {{ unscaled('sum(normal_wh)', 3) }} as normal_hours_kwh,
    {{ unscaled('sum(feed_in_wh)', 3) }} as feed_in_kwh,
    {{ unscaled('sum(inductive_varh)', 3) }} as inductive_kvarh,
    {{ unscaled('sum(capacitive_varh)', 3) }} as capacitive_kvarh,
    {{ unscaled(peak_value('max(peak)'), 3) }} as peak_kw,
    {{ dutch_clock(peak_second('max(peak)')) }} as peak_at_local,
    max(contracted_kw) as contracted_kw,
    cast(sum(quarters_read) as int) as quarter_hours_read,
    cast(sum(quarters_expected) as int) as quarter_hours_expected
from {{ ref('int_electricity__meter_usage') }}
where is_billed
group by ean, month
