with months as (
    select
        ean,
        month,
        max_by(row_id, first_day) as row_id,
        cast(sum(m3) as decimal(18, 3)) as offtake_m3,
        max(peak_m3h) as peak_m3h,
        {{ peak_clock('max_by(peak_at, peak_m3h)') }} as peak_at_local,
        max(contracted_m3h) as contracted_m3h,
        cast(sum(hours_read) as int) as hours_read,
        cast(sum(hours_expected) as int) as hours_expected,
        max(figures_from) as figures_from
    from {{ ref('int_gas__months') }}
    group by ean, month
)

select
    months.ean,
    months.month,
    ids.connection_id,
    months.offtake_m3,
    months.peak_m3h,
    months.peak_at_local,
    months.contracted_m3h,
    months.hours_read,
    months.hours_expected,
    operators.operator,
    register.category,
    months.figures_from
from months
inner join {{ ref('int_gas__telemetry_register') }} as register on months.row_id = register.row_id
left join {{ ref('int_register__keys') }} as ids on months.row_id = ids.row_id
left join {{ ref('int_reference__operators') }} as operators on register.operator_key = operators.operator_key
