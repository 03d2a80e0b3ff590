-- A line of a case that int_billing__accounts does not know would be priced, and then billed to nobody.
{{ config(enabled=true) }}

select distinct
    lines.pattern_id,
    lines.rule_id
from {{ ref('int_billing__lines') }} as lines
where not exists (
    select 1 from {{ ref('int_billing__accounts') }} as accounts
    where accounts.pattern_id = lines.pattern_id
)
