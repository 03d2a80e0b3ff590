select site_code, start from {{ ref('sites') }} cross join {{ ref('quarters') }}
