-- Cuts the billed days of each register row into at most three stretches: the end of a month, whole months, and the
-- start of a month. Millions of rows then have a few thousand different stretches, and each is priced once.
{{ config(materialized='view') }}
{% set columns = 'row_id, ean, customer, customer_id, supplier, class_key, valid_from, valid_to' %}

with register as (
    select {{ columns }}
    from ({{ unheld(ref('int_electricity__register_rows'), ref('int_electricity__holds')) }}) as unheld
    where
        class_key in (
            select classes.class_key from {{ ref('int_electricity__classes') }} as classes
            where classes.segment = 'small'
        )
        and not exists (
            select 1 from {{ ref('int_electricity__metered_register') }} as metered
            where metered.row_id = unheld.row_id
        )
    union all
    select {{ columns }} from ({{ unheld(ref('int_gas__links'), ref('int_gas__holds')) }}) as unheld
),

clipped as (
    select
        register.row_id,
        register.ean,
        register.customer,
        register.customer_id,
        register.supplier,
        register.class_key,
        greatest(register.valid_from, period.first_day) as first_day,
        least(coalesce(register.valid_to, period.last_day), period.last_day) as last_day
    from register
    cross join {{ ref('stg_input__period') }} as period
),

bounded as (
    select
        *,
        {{ month_from('first_day') }} as whole_from,
        {{ add_days(month_start(add_days('last_day', 1)), -1) }} as whole_to
    from clipped
    where first_day <= last_day
),

numbered as (
    select *, {{ each_number(
        'case when first_day < whole_from then 1 else 2 end', 'case when last_day > whole_to then 3 else 2 end'
    ) }} as stretch
    from bounded
),

cut as (
    select
        row_id,
        ean,
        customer,
        customer_id,
        supplier,
        class_key,
        case stretch
            when 1 then first_day when 2 then whole_from else greatest(whole_from, {{ add_days('whole_to', 1) }})
        end as first_day,
        case stretch
            when 1 then least(last_day, {{ add_days('whole_from', -1) }}) when 2 then whole_to else last_day
        end as last_day
    from numbered
)

select * from cut
where first_day <= last_day
