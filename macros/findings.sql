{# Findings that electricity and gas word alike. Each gives code, account_id, month and message. #}

{% macro register_faults(register, holds) %}
    select
        code,
        account_id,
        cast(null as date) as month,
        message
    from {{ holds }}
    where message is not null
    union all
    select
        'invalid_ean' as code,
        ean as account_id,
        null as month,
        min({{ place('register') }}) || ', column ean: ' || ean
        || ' is not an EAN of 18 digits with a valid check digit. It is billed all the same; check it.' as message
    from (select *, try_cast(ean as bigint) as ean_number from {{ register }}) as register
    where ean is not null and not {{ is_ean('ean', 'ean_number') }}
    group by ean
{% endmacro %}


{# Meters with readings that `register` does not have. Those whose readings were all set aside count too. #}
{% macro unknown_meters(register, commodity) %}
    select
        'unknown_connection' as code,
        meters.ean as account_id,
        null as month,
        'It has readings'
        || coalesce(' from ' || {{ as_text('meters.first_day') }} || ' to ' || {{ as_text('meters.last_day') }}, '')
        || ', but no row in {{ commodity }}_connections. Add one to bill it, or correct ' || files.source_name || '.'
            as message
    from (
        select ean, min(first_day) as first_day, max(last_day) as last_day, min(source_id) as source_id
        from (
            select ean, first_day, last_day, source_id from {{ ref('int_readings__coverage') }}
            where commodity = '{{ commodity }}'
            union all
            select faults.account_id, null, null, faults.source_id
            from {{ ref('stg_input__faults') }} as faults
            inner join {{ ref('stg_input__files') }} as files on faults.source_id = files.source_id
            where files.table_name = '{{ commodity }}_readings'
                and faults.account_id is not null and faults.start_second is not null
        ) as days
        where not exists (
            select 1 from {{ register }} as register where register.ean = days.ean
        )
        group by ean
    ) as meters
    inner join {{ ref('stg_input__files') }} as files on meters.source_id = files.source_id
{% endmacro %}


{# `singles` has the commodity's rows of int_readings__suspects. #}
{% macro unusable_readings(singles, interval) %}
    select
        'unusable_reading' as code,
        singles.ean as account_id,
        {{ month_start('singles.day') }} as month,
        files.source_name || {{ in_row('min(singles.source_row)') }}
        || ', column start: it is not the start of {{ interval }}; correct it. Readings set aside: '
        || {{ as_text('count(*)') }} || '.' as message
    from {{ singles }} as singles
    inner join {{ ref('stg_input__files') }} as files on singles.source_id = files.source_id
    inner join {{ ref('stg_input__period') }} as period on singles.day <= period.last_day
    where not singles.is_usable
    group by singles.ean, {{ month_start('singles.day') }}, files.source_name
{% endmacro %}


{# `measures` has the days of each meter that an account's month measures, and whether they have a conflict. #}
{% macro conflicting_readings(measures, singles) %}
    select
        'conflicting_readings' as code,
        measures.account_id,
        measures.month,
        'Readings of one interval and revision differ' || coalesce(
            ' in ' || {{ as_text('count(distinct singles.start_second)') }} || ' intervals; the first is ' || min(
                {{ clock_text('singles.start_second') }}
                || ', in ' || kept.source_name || {{ in_row('singles.source_row') }}
                || ' and ' || rival.source_name || {{ in_row('singles.rival_source_row') }}
            ),
            ''
        ) || '. Remove the wrong reading, or give the right one a higher revision.' as message
    from {{ measures }} as measures
    left join {{ singles }} as singles
        on
            measures.ean = singles.ean
            and singles.rival_source_id is not null
            and singles.day between measures.first_day and measures.last_day
    left join {{ ref('stg_input__files') }} as kept on singles.source_id = kept.source_id
    left join {{ ref('stg_input__files') }} as rival on singles.rival_source_id = rival.source_id
    where measures.has_conflict
    group by measures.account_id, measures.month
{% endmacro %}


{# For a line that rests on a peak in doubt. That peak may lie in another month, whose own finding names its row. #}
{% macro doubtful_peak_message(what, moment) -%}
    '{{ what }} comes from the conflicting or impossible reading of ' || {{ peak_text(moment) }}
    || ', and is provisional. Correct ' || case
        when {{ is_monthly_moment(moment) }} then 'the peak that is given for that month.'
        else 'that reading, or give the right one a higher revision.'
    end
{%- endmacro %}
