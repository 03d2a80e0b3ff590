select
    row_id,
    source_id,
    source_name,
    source_row,
    is_faulty,
    name,
    replace(lower(component), ' ', '_') as component
from {{ input_table('line_names') }}
