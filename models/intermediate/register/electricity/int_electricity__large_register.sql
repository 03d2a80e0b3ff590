select * from {{ ref('int_electricity__register') }}
where row_id in (
    select meters.row_id from {{ ref('int_electricity__meter_periods') }} as meters
    where meters.segment = 'large'
)
