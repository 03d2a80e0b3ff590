-- An item that a host adds must not be dropped, merged with another, or priced in a way that was not meant.
{{ config(enabled=true) }}

with judged as (
    select
        added.account_id,
        added.first_day,
        added.line_ref,
        case
            when added.row_id is null then 'No register row has this account_id on its first_day'
            when added.line_ref is null or added.quantity is null then 'It needs a line_ref and a quantity'
            when not coalesce(added.last_day between added.first_day and last_day(added.first_day), false)
                then 'Its last_day must be in the month of its first_day'
            when components.component is null then 'Its component is not in dim_components'
            when added.given_rate is not null and units.unit is null then 'Its given_unit is not known'
            when count(*) over (
                partition by added.row_id, added.component, added.line_ref, {{ month_start('added.first_day') }}
            ) > 1 then 'Another item has this account, month, component and line_ref'
        end as problem
    from {{ ref('int_billing__added') }} as added
    left join {{ ref('components') }} as components
        on added.commodity = components.commodity and coalesce(added.component, 'own_charge') = components.component
    left join {{ ref('units') }} as units on added.given_unit = units.unit
)

select * from judged
where problem is not null
