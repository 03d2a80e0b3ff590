{{ config(materialized='view') }}
{% set listed_below = [
    'dim_connections', 'fct_charges', 'fct_invoice_lines', 'fct_lost_revenue_days', 'fct_invoice_checks',
    'fct_advance_settlements',
] %}

with connections as (
    select * from (
        select
            *,
            ean as account_id,
            row_number() over (partition by ean order by valid_from desc nulls last, connection_id asc) as place
        from {{ ref('dim_connections') }}
        where ean is not null
    ) as ranked
    where place = 1
),

unregistered as (
    select
        pattern_id,
        account_id,
        customer
    from {{ ref('int_billing__accounts') }}
    where connection_id is null
),

mentioned as (
    select
        group_id as account_id,
        commodity,
        operator,
        cast(null as string) as customer,
        'group' as kind
    from {{ ref('dim_connections') }}
    union all
    select
        unregistered.account_id,
        lines.commodity,
        lines.operator,
        unregistered.customer,
        case lines.segment when 'transmission' then 'shipper' when 'large' then 'group' end as kind
    from unregistered
    inner join {{ ref('int_billing__lines') }} as lines on unregistered.pattern_id = lines.pattern_id
    union all
    select distinct
        account_id,
        commodity,
        operator,
        null as customer,
        case when segment = 'transmission' then 'shipper' end as kind
    from {{ ref('fct_invoice_lines') }}
    union all
    select
        value as account_id,
        null as commodity,
        null as operator,
        null as customer,
        null as kind
    from (
        {{ referred_to('dim_accounts', listed_below) }}
        union all
        select account_id as value from {{ ref('int_star__members') }}
    ) as referred
)

select
    account_id,
    'connection' as kind,
    commodity,
    operator,
    customer,
    supplier,
    segment,
    category,
    group_id
from connections
union all
select
    account_id,
    coalesce(min(kind), 'other') as kind,
    min(commodity) as commodity,
    min(operator) as operator,
    min(customer) as customer,
    null as supplier,
    null as segment,
    null as category,
    null as group_id
from mentioned
where
    account_id is not null
    and not exists (
        select 1 from connections
        where connections.account_id = mentioned.account_id
    )
group by account_id
