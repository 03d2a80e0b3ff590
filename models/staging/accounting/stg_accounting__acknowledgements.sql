select
    row_id,
    source_name,
    source_row,
    upper(finding_id) as finding_id,
    reason,
    acknowledged_by,
    acknowledged_on
from {{ input_table('acknowledgements') }}
where not is_faulty
