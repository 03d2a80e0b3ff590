select
    ean,
    kind,
    start as first_second,
    coalesce(until, start + 900) - 1 as last_second,
    source_name,
    source_row
from {{ input_table('electricity_exemptions') }}
where not is_faulty
