-- Why a supplier's lost revenue cannot be stated in full.
with windows as (
    select * from {{ ref('int_bankruptcy__windows') }}
    where problem is null
)

select
    windows.supplier,
    'its window runs from ' || {{ as_text('windows.first_day') }} || ' to ' || {{ as_text('windows.last_day') }}
    || ', beyond the billed period. Refresh with --from and --to around it' as reason
from windows
inner join {{ ref('stg_input__period') }} as period
    on windows.first_day < period.first_day or windows.last_day > period.last_day
union all
select
    supplier,
    'lines of ' || min(account_id) || ' lack a rate or are provisional. Resolve the other findings' as reason
from {{ ref('int_bankruptcy__lines') }}
where is_unsettled and days_inside > 0
group by supplier
union all
select
    windows.supplier,
    'connection ' || coalesce(min(connections.ean), 'without an EAN') || ' is held. Resolve its findings' as reason
from windows
inner join {{ ref('int_register__connections') }} as connections
    on windows.supplier_key = lower(connections.supplier) and connections.is_held
where
    coalesce(connections.segment, 'small') = 'small'
    and coalesce({{ overlaps('connections', 'windows.first_day', 'windows.last_day') }}, true)
group by windows.supplier
union all
select
    windows.supplier,
    'a remittance in ' || min(given.source_name) || ' cannot be read. Correct it' as reason
from {{ ref('stg_accounting__supplier_remittances') }} as given
inner join windows on lower(given.supplier) = windows.supplier_key
where given.is_faulty
group by windows.supplier
