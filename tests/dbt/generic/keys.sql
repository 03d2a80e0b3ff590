{% test unique_key(model, key) %}
    select {{ key | join(', ') }}
    from {{ model }}
    group by {{ key | join(', ') }}
    having count(*) > 1
{% endtest %}


{% test no_overlap(model, key) %}
    select *
    from (
        select
            *,
            lead(valid_from) over (partition by {{ key | join(', ') }} order by valid_from) as next_from
        from {{ model }}
    ) as dated
    where next_from <= coalesce(valid_to, {{ open_end() }}) or valid_to < valid_from or source is null
{% endtest %}
