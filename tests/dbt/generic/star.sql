{# The relationship test of a whole dimension: its key is unique, and every join to it in `star` finds its row. #}
{% test star_joins(model, dimension) %}
    {%- set key = star()[dimension].key %}
    select 'a repeated key' as place, {{ key_of(key.split(',')) }} as value
    from {{ model }}
    group by {{ key }}
    having count(*) > 1
    {%- for fact, listed in star()[dimension].facts.items() %}
    {%- for columns in listed.split() %}
    union all
    select '{{ fact }}.{{ columns }}' as place, value from ({{ unmatched(ref(fact), columns, model, key) }}) as unmatched
    {%- endfor %}
    {%- endfor %}
{% endtest %}
