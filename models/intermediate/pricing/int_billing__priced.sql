select * from {{ ref('int_billing__pricing') }}
where not is_candidate
