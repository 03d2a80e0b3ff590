select
    ean,
    month,
    max_by(ids.connection_id, first_day) as connection_id,
    cast(sum(kwh) as decimal(18, 3)) as offtake_kwh,
    cast(sum(normal_kwh) as decimal(18, 3)) as normal_hours_kwh,
    cast(sum(feed_in_kwh) as decimal(18, 3)) as feed_in_kwh,
    cast(sum(inductive_kvarh) as decimal(18, 3)) as inductive_kvarh,
    cast(sum(capacitive_kvarh) as decimal(18, 3)) as capacitive_kvarh,
    max(peak_kw) as peak_kw,
    {{ peak_clock(at_highest('peak_at', 'peak_kw', 'peak_at')) }} as peak_at_local,
    max(contracted_kw) as contracted_kw,
    cast(sum(quarters_read) as int) as quarter_hours_read,
    cast(sum(quarters_expected) as int) as quarter_hours_expected,
    max_by(operators.operator, first_day) as operator,
    max_by(category, first_day) as category,
    max(figures_from) as figures_from
from {{ ref('int_electricity__meter_usage') }} as usage
left join {{ ref('int_reference__operators') }} as operators on usage.operator_key = operators.operator_key
left join {{ ref('int_register__keys') }} as ids on usage.row_id = ids.row_id
where is_billed
group by ean, month
