-- The days whose single readings are needed: those that the reduction cannot vouch for, and those that a rule asks for.
{% set reductions = [ref('int_readings__electricity_file_days'), ref('int_readings__electricity_shared_days')] %}

with needed as (
    {% for reduction in reductions %}
    select
        ean,
        part_id
    from {{ reduction }} as reduced
    where
        {{ has_duplicates() }}
        or part_id = {{ stray_part() }}
        or (
            reading_count >= {{ half_hours_from() }}
            and {{ on_half_hours('reduced') }} and not {{ on_whole_hours('reduced') }}
        )
        or (
            lengths not in ({{ length_bit('unstated') }}, {{ length_bit('quarter') }})
            and not (lengths = {{ length_bit('hour') }} and {{ on_whole_hours('reduced') }})
        )
    union
    {% endfor %}
    select
        file_days.ean,
        file_days.part_id
    from {{ reductions[0] }} as file_days
    inner join {{ ref('int_readings__electricity_wanted_days') }} as wanted
        on file_days.ean = wanted.ean and file_days.day = wanted.day
)

select * from ({{ details_of('needed', reductions[0]) }}) as details
