select
    'invalid_value' as code,
    {{ place('windows') }} || ', column ' || problem || '.' as message
from {{ ref('int_bankruptcy__windows') }} as windows
where problem is not null
union all
select
    'incomplete_window' as code,
    'The revenue lost to ' || supplier || ' is incomplete: ' || reason || '.' as message
from {{ ref('int_bankruptcy__gaps') }}
union all
select
    'unknown_connection' as code,
    {{ place('windows') }} || ', column supplier: ' || supplier || ' has no billed small connection in its window. '
    || 'Check its spelling in the registers.' as message
from {{ ref('int_bankruptcy__windows') }} as windows
where
    problem is null
    and not exists (
        select 1 from {{ ref('int_bankruptcy__lines') }} as lines
        where lines.supplier = windows.supplier
    )
