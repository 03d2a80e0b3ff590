-- The rows that differ, for each account that they can concern; without an account, for anyone. Rows of one kind can
-- change the same lines.
create temp table differences as
with reaching as (
    select
        own_id as account_id,
        *
    from found
    union all
    select
        related.account_id,
        found.*
    from found
    inner join related on found.own_id = related.own_id
),

files as (
    select distinct * from source_names
),

described as (
    select
        reaching.* exclude (own_id, source_id) replace (
            lower(coalesce(operators.operator, reaching.operator)) as operator,
            coalesce(reaching.commodity, reach.commodity) as commodity,
            replace(lower(reaching.component), ' ', '_') as component,
            replace(lower(reaching.category), ' ', '') as category
        ),
        reach.cause,
        reach.components,
        files.name as source_name
    from reaching
    inner join reach on reaching.table_name = reach.table_name
    inner join files on reaching.source_id = files.source_id
    left join operator_names as operators on lower(reaching.operator) = lower(operators.name)
)

select
    *,
    hash(table_name, operator, commodity, component, category, columns, first_day, last_day) as kind_id
from described;
