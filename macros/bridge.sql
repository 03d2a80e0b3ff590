{#
    Rule general.bridge: the difference between two sets of lines, in effects that add up to it exactly. The models,
    the history and `compare` all use this one.

    `lines` has the `keys`, is_new and the `bridged_columns`. Gives the keys, category, effect and change_eur.
#}
{% macro bridge(lines, keys) %}
    {%- set keys = keys | join(', ') %}
    {#- 12 x any month's days, and any year's days, divide this. So the usual time fractions become whole numbers. #}
    {%- set whole_time = 12 * 377580 * 73 * 61 %}
    with weighed as (
        select
            *,
            {{ volume('time_numerator', 'time_denominator', whole_time) }} as volume,
            {{ volume(day_count('first_day', 'last_day'), 'day(last_day(last_day))', whole_time) }} as month_volume
        from {{ lines }}
    ),

    by_rate as (
        select
            {{ keys }},
            category,
            unit,
            {%- for side, is_side in [('old', 'not is_new'), ('new', 'is_new')] %}
            bool_or({{ is_side }}) as is_in_{{ side }},
            {%- for name in ['amount_eur', 'volume', 'month_volume'] %}
            sum(case when {{ is_side }} then {{ name }} else 0 end) as {{ side }}_{{ name }},
            {%- endfor %}
            {%- endfor %}
            rate
        from weighed
        group by {{ keys }}, category, unit, rate
    ),

    by_category as (
        select
            *,
            bool_or(is_in_old) over (partition by {{ keys }}, category)
            and bool_or(is_in_new) over (partition by {{ keys }}, category) as keeps_category
        from by_rate
    ),

    -- Rates per year, month and day have no time fraction in common, so there a volume counts in months.
    sides as (
        select
            {{ keys }},
            coalesce(max(case when is_in_new then category end), max(category)) as category,
            case
                when not bool_or(is_in_old) then 'added'
                when not bool_or(is_in_new) then 'removed'
                when not bool_and(keeps_category) then 'category'
            end as whole_effect,
            bool_and(is_in_old and is_in_new) as keeps_rates,
            count(*) as rate_count,
            {%- for side in ['old', 'new'] %}
            case when min(unit) = max(unit) then sum({{ side }}_volume) else sum({{ side }}_month_volume) end
                as {{ side }}_volume,
            {%- endfor %}
            cast(sum(old_amount_eur) as decimal(18, 2)) as old_eur,
            cast(sum(new_amount_eur) - sum(old_amount_eur) as decimal(18, 2)) as difference_eur
        from by_category
        group by {{ keys }}
    ),

    -- An absurd reading or rate must not overflow the product. Its volumes lose their last digits.
    fitted as (
        select
            *,
            case
                when abs(old_eur) < {{ 10 ** 10 }} and greatest(abs(old_volume), abs(new_volume)) < {{ wide(10 ** 25) }}
                    then {{ quantity_effect('old_eur', 'old_volume', 'new_volume') }}
                else {{ quantity_effect('old_eur', int_div('old_volume', 10 ** 12), int_div('new_volume', 10 ** 12)) }}
            end as by_volume_eur
        from sides
    ),

    -- Equal volumes at the same several rates differ only in the day on which the rate changes.
    split as (
        select
            *,
            case
                when whole_effect is not null then 0
                when keeps_rates and (rate_count = 1 or old_volume != new_volume) then difference_eur
                else coalesce(by_volume_eur, difference_eur)
            end as quantity_eur
        from fitted
    )

    select * from (
        select
            {{ keys }},
            category,
            case when parts.is_quantity then 'quantity' else coalesce(whole_effect, 'rate') end as effect,
            cast(case when parts.is_quantity then quantity_eur else difference_eur - quantity_eur end as decimal(18, 2))
                as change_eur
        from split
        cross join (values (true), (false)) as parts (is_quantity)
    ) as effects
    where change_eur != 0
{% endmacro %}


{% macro bridged_columns(lines) -%}
    {%- for name in [
        'category', 'unit', 'rate', 'quantity', 'time_numerator', 'time_denominator', 'share_numerator',
        'share_denominator', 'first_day', 'last_day', 'amount_eur',
    ] %}{{ lines }}.{{ name }}{{ ', ' if not loop.last }}{% endfor -%}
{%- endmacro %}


{# Quantity x time fraction x share, as a whole number in which a time fraction of one counts `whole_time`. #}
{% macro volume(numerator, denominator, whole_time) -%}
    {{ wide(scaled('quantity', 4)) }} * {{ wide(wide_div(
        wide(whole_time) ~ ' * ' ~ numerator ~ ' * share_numerator', wide(denominator) ~ ' * share_denominator'
    )) }}
{%- endmacro %}


{# The old amount x (new volume / old volume - 1), in cents. Volumes are whole numbers. An old one of 0 gives null. #}
{% macro quantity_effect(old_eur, old_volume, new_volume) -%}
    {{ exact(
        [(old_eur, 2), '(' ~ new_volume ~ ' - ' ~ old_volume ~ ')', sign_of([old_volume])], ['abs(' ~ old_volume ~ ')']
    ) }}
{%- endmacro %}
