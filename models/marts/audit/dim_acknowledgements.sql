{{ config(materialized='view') }}

select
    finding_id,
    reason,
    acknowledged_by,
    acknowledged_on
from (
    select
        *,
        row_number() over (partition by finding_id order by row_id desc) as place
    from {{ ref('stg_accounting__acknowledgements') }}
) as ranked
where place = 1
