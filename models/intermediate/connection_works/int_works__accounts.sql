{{ config(materialized='view') }}

select
    pattern_id,
    ean as account_id,
    customer,
    customer_id
from {{ ref('int_works__works') }}
where is_sound and not is_quote_only
union all
select
    'claim ' || claim_id as pattern_id,
    ean as account_id,
    customer,
    customer_id
from {{ ref('int_works__claims') }}
where outcome = 'granted'
