{{ config(materialized='view') }}

with faults as (
    select
        faults.*,
        files.source_name,
        files.table_name like '%readings' or files.table_name = 'transmission_flows' as is_reading,
        case
            when files.table_name like 'electricity%' then 'electricity'
            when {{ matches('files.table_name', '^(gas|transmission|regional|processing)') }} then 'gas'
        end as commodity,
        {{ month_start(day_of_second('faults.start_second')) }} as month
    from {{ ref('stg_input__faults') }} as faults
    inner join {{ ref('stg_input__files') }} as files on faults.source_id = files.source_id
),

-- A faulty row of a register is named on its own. A meter's unusable readings are counted per month and problem.
grouped as (
    select
        commodity,
        account_id,
        month,
        source_name,
        column_name,
        problem,
        is_reading,
        case when not is_reading then source_row end as own_row,
        min(source_row) as source_row,
        coalesce(min_by(cell, source_row), min(cell)) as cell,
        count(*) as row_count
    from faults
    group by all
)

select
    case when is_reading then 'unusable_reading' else 'invalid_value' end as code,
    commodity,
    account_id,
    month,
    {{ place('grouped') }} || ', column ' || column_name || ': '
    || case when cell = '' then 'it' else '"' || cell || '"' end || ' ' || problem || '.'
    || case when is_reading then ' Readings set aside: ' || {{ as_text('row_count') }} || '.' else '' end as message
from grouped
union all
select
    code,
    null as commodity,
    null as account_id,
    null as month,
    message
from {{ ref('stg_input__notes') }}
union all
select
    'ambiguous_party' as code,
    null as commodity,
    null as account_id,
    null as month,
    'Table parties has rows for ' || name || ' that disagree, so its invoices get no details. Keep one row, or give '
    || 'namesakes a customer_id there and in the register.' as message
from {{ ref('int_reference__parties') }}
where is_ambiguous
union all
select
    'invalid_account' as code,
    null as commodity,
    null as account_id,
    null as month,
    {{ place('accounts') }} || ', column ' || problem || '.' as message
from {{ ref('int_reference__ledger_accounts') }} as accounts
where problem is not null
