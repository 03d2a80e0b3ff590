-- An old invoice may name its operator by its legal name or code, or in another letter case.
select
    spelling,
    min(operator) as operator
from (
    select
        spelling,
        short_name as operator
    from {{ ref('stg_billing__operator_names') }}
    union all
    select
        operator_key as spelling,
        operator
    from {{ ref('int_reference__operators') }}
) as known
group by spelling
