select
    lower(name) as spelling,
    operator as short_name
from {{ ref('operator_names') }}
union
select
    replace(lower(name), '.', '') as spelling,
    operator as short_name
from {{ ref('operator_names') }}
