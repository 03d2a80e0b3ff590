{# Tools for dated input tables. #}

{# The rows of `relation` that start before an earlier row with the same `key` has ended, with a message. #}
{% macro overlapping_rows(relation, key) %}
    select
        'overlapping_periods' as code,
        {{ key }} as account_id,
        {{ place('ordered') }} || ', column valid_from: ' || {{ as_text('valid_from') }}
        || ' falls within an earlier period of ' || {{ key }} || ' (see ' || earlier_place
        || '). Set valid_to of the earlier row to the day before, or remove one of the two.' as message
    from (
        select
            {{ key }},
            valid_from,
            source_name,
            source_row,
            max(coalesce(valid_to, {{ open_end() }})) over earlier as earlier_end,
            lag({{ place('dated') }}) over (partition by {{ key }} order by valid_from, row_id) as earlier_place
        from {{ relation }} as dated
        where
            not is_faulty
            and {{ key }} in (select {{ key }} from {{ relation }} group by {{ key }} having count(*) > 1)
        window earlier as (
            partition by {{ key }} order by valid_from, row_id rows between unbounded preceding and 1 preceding
        )
    ) as ordered
    where valid_from <= earlier_end
{% endmacro %}


{# What holds an account in any dated table: an unreadable cell (which has its own finding), or impossible periods. #}
{% macro register_holds(relation, key) %}
    select
        'invalid_value' as code,
        {{ key }} as account_id,
        case
            when not is_faulty
                then {{ place('dated') }} || ', column valid_to: ' || {{ as_text('valid_to') }}
                || ' is before valid_from; correct one of them.'
        end as message
    from {{ relation }} as dated
    where is_faulty or valid_to < valid_from
    union all
    {{ overlapping_rows(relation, key) }}
{% endmacro %}


{# The rows of a register that are billed. #}
{% macro unheld(register, holds) %}
    select register.*
    from {{ register }} as register
    where
        register.ean is not null
        and not exists (select 1 from {{ holds }} as holds where holds.account_id = register.ean)
{% endmacro %}


{#
    Cuts the billed days of each register row into at most three stretches: a part of a month, whole months, and a
    part of a month. Millions of rows then share a few thousand (profile, stretch) patterns, each priced once.
#}
{% macro stretches(register) %}
    with clipped as (
        select
            register.row_id,
            register.ean,
            register.customer,
            register.customer_id,
            register.supplier,
            register.profile_key,
            greatest(register.valid_from, period.first_day) as first_day,
            least(coalesce(register.valid_to, period.last_day), period.last_day) as last_day
        from {{ register }} as register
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
        ) }} as part
        from bounded
    ),

    cut as (
        select
            row_id,
            ean,
            customer,
            customer_id,
            supplier,
            profile_key,
            case part
                when 1 then first_day when 2 then whole_from else greatest(whole_from, {{ add_days('whole_to', 1) }})
            end as first_day,
            case part
                when 1 then least(last_day, {{ add_days('whole_from', -1) }}) when 2 then whole_to else last_day
            end as last_day
        from numbered
    )

    select
        *,
        {{ key_of(['profile_key', 'first_day', 'last_day']) }} as pattern_id
    from cut
    where first_day <= last_day
{% endmacro %}


{# Each pattern of `stretches` in each billing period that it touches, with its profile of that period. #}
{% macro pattern_pieces(stretches, profiles) %}
    select
        profiles.*,
        {{ key_of(['patterns.profile_key', 'patterns.first_day', 'patterns.last_day']) }} as pattern_id,
        periods.month,
        greatest(patterns.first_day, periods.first_day) as first_day,
        least(patterns.last_day, periods.last_day) as last_day
    from (select distinct profile_key, first_day, last_day from {{ stretches }}) as patterns
    inner join {{ ref('int_billing__periods') }} as periods
        on patterns.first_day <= periods.last_day and patterns.last_day >= periods.first_day
    inner join {{ profiles }} as profiles
        on patterns.profile_key = profiles.profile_key and {{ in_force('profiles', 'periods.first_day') }}
{% endmacro %}


{# One column per parameter name, for each operator and each period in which no parameter changes. #}
{% macro operator_terms(names) %}
    select
        operators.operator_key,
        parameters.valid_from,
        parameters.valid_to
        {%- for name in names %},
        max(case when parameters.name = '{{ name }}' then parameters.value end) as {{ name }}
        {%- endfor %}
    from {{ ref('int_billing__operators') }} as operators
    inner join {{ ref('int_billing__parameters') }} as parameters on operators.terms_key = parameters.terms_key
    group by all
{% endmacro %}


{# All that decides a gas link's category and periodic charges. #}
{% macro gas_profile_columns() %}
    {{ return([
        'operator_key', 'link_id', 'meter_type', 'pressure_mbar', 'annual_band', 'has_telemetry', 'contracted_m3h',
        'connection_type', 'grid_level', 'status', 'reserve_streets', 'is_metered', 'is_connection_point_only',
        'main_meter',
    ]) }}
{% endmacro %}


{# The rows of an input table, less those whose `key` a scenario gives too. #}
{% macro overridden(table, key) %}
    select * from (
        select
            *,
            lower(operator) as operator_key,
            bool_or(is_scenario) over (partition by lower(operator), commodity, year, {{ key }}) as is_in_scenario
        from {{ source('raw', table) }}
    ) as given
    where is_scenario = is_in_scenario
{% endmacro %}


{# A staged register with granted requests applied. `changed` maps its columns to those of int_requests__pieces. #}
{% macro with_requests(register, changed) %}
    {%- set replaced = {} %}
    {%- for name, taken in dict(changed, row_id='piece_id', valid_from='first_day', valid_to='last_day').items() %}
    {%- do replaced.update({name: 'coalesce(pieces.' ~ taken ~ ', register.' ~ name ~ ')'}) %}
    {%- endfor %}
    select {{ columns_replaced(register, 'register', replaced) }}, pieces.requested_from
    from {{ register }} as register
    left join {{ ref('int_requests__pieces') }} as pieces on register.row_id = pieces.row_id
{% endmacro %}


{# Who holds a connection. Rows without a customer count as one holder's. #}
{% macro holder_of(customer) %}lower(coalesce({{ customer }}, '')){% endmacro %}
