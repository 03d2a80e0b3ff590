select
    source_id,
    source_row,
    ean,
    start_key,
    start_microsecond,
    {{ int_div('start_microsecond', 900000000) }} as quarter_number,
    kwh_milli as wh,
    kwh_feed_in_milli as feed_in_wh,
    kvarh_inductive_milli as inductive_varh,
    kvarh_capacitive_milli as capacitive_varh,
    minutes,
    coalesce(revision, 0) as revision
from {{ input_table('electricity_readings') }}
