-- Who pays the lines of a pattern.
--
-- Rule general.lines: E 1.3.1; G 1.3 (2026: E 1.3; G 1.3)
-- Grain: one row per account and pattern that it is billed by.
{% set own_rows = [ref('int_electricity__metered_register'), ref('int_gas__telemetry_register')] %}

with accounts as (
    select
        {{ key_of(['class_key', 'first_day', 'last_day']) }} as pattern_id,
        ean as account_id,
        row_id,
        customer,
        customer_id,
        supplier
    from {{ ref('int_register__stretches') }}
    {% for register in own_rows %}
    union all
    select
        {{ own_case('row_id') }} as pattern_id,
        ean as account_id,
        row_id,
        customer,
        customer_id,
        supplier
    from {{ register }}
    {% endfor %}
    union all
    select
        {{ own_case('row_id') }} as pattern_id,
        group_id as account_id,
        null as row_id,
        customer,
        customer_id,
        null as supplier
    from ({{ with_holder(ref('stg_electricity__groups')) }}) as agreements
    where not is_faulty
    union all
    select distinct
        case_id as pattern_id,
        substr(case_id, length('shipper ') + 1) as account_id,
        null as row_id,
        null as customer,
        null as customer_id,
        null as supplier
    from {{ ref('int_transmission__items') }}
    union all
    select
        case_id as pattern_id,
        ean as account_id,
        null as row_id,
        customer,
        customer_id,
        null as supplier
    from {{ ref('int_works__works') }}
    where is_sound and not is_quote_only
    union all
    select
        'claim ' || claim_id as pattern_id,
        ean as account_id,
        null as row_id,
        customer,
        customer_id,
        null as supplier
    from {{ ref('int_works__claims') }}
    where outcome = 'granted'
    union all
    select distinct
        case_id as pattern_id,
        account_id,
        row_id,
        customer,
        customer_id,
        supplier
    from {{ ref('int_billing__added') }}
    where row_id is not null and not is_held
)

select
    accounts.*,
    ids.connection_id
from accounts
left join {{ ref('int_register__keys') }} as ids on accounts.row_id = ids.row_id
