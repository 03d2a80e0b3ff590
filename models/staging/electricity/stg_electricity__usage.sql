select
    row_id,
    source_id,
    source_name,
    source_row,
    is_faulty,
    ean,
    month,
    kwh,
    kwh_normal,
    kwh_low,
    peak_kw,
    weighted_peak_kw,
    kvarh_inductive,
    kvarh_capacitive,
    document,
    coalesce(first_day, month) as first_day,
    coalesce(last_day, last_day(month)) as last_day
from {{ input_table('electricity_usage') }}
