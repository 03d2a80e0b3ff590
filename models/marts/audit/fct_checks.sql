-- `nettarief refresh` has Great Expectations judge the measures, and stores its verdicts in the last three columns.
select
    expectations.check_id,
    expectations.subject,
    expectations.description,
    expectations.min_value,
    expectations.max_value,
    expectations.on_failure,
    count(measures.value) as value_count,
    cast(null as boolean) as passed,
    cast(null as bigint) as unexpected_count,
    cast(null as string) as examples
from {{ ref('expectations') }} as expectations
left join {{ ref('int_audit__measures') }} as measures on expectations.check_id = measures.check_id
group by
    expectations.check_id, expectations.subject, expectations.description,
    expectations.min_value, expectations.max_value, expectations.on_failure
