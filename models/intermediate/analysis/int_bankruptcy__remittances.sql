-- A month that lies partly in the window counts its remittance in proportion to the obligation inside it.
--
-- Rule bankruptcy.lost_revenue: E 5.1.1-3; G 2.40-43 (2026: E 4.1; G 2.40-43)
-- Grain: one row per remittance of a bankrupt supplier.

with months as (
    select
        supplier,
        lower(operator) as operator_key,
        commodity,
        month,
        cast(sum(obligation_eur) as decimal(18, 2)) as inside_eur,
        cast(sum(amount_eur) as decimal(18, 2)) as whole_eur
    from {{ ref('int_bankruptcy__lines') }}
    group by all
)

select
    windows.supplier,
    coalesce(operators.operator, given.operator) as operator,
    given.commodity,
    given.month,
    given.amount_eur,
    months.inside_eur,
    months.whole_eur,
    given.is_faulty,
    given.source_name,
    given.source_row,
    cast(case
        when given.month >= windows.first_day and last_day(given.month) <= windows.last_day then given.amount_eur
        else coalesce({{ exact([('given.amount_eur', 2), ('months.inside_eur', 2)], [('months.whole_eur', 2)]) }}, 0)
    end as decimal(18, 2)) as counted_eur
from {{ ref('stg_accounting__supplier_remittances') }} as given
inner join {{ ref('int_bankruptcy__windows') }} as windows
    on lower(given.supplier) = windows.supplier_key and windows.problem is null
left join {{ ref('int_reference__operators') }} as operators on given.operator_key = operators.operator_key
left join months
    on
        windows.supplier = months.supplier
        and given.operator_key = months.operator_key
        and given.commodity = months.commodity
        and given.month = months.month
