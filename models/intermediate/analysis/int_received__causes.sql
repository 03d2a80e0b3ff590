-- A difference in parts that add up to it exactly: repeated lines, then the quantity at the due rate, then the rest.
{% set causes = ['double', 'quantity', 'category', 'rate', 'vat', 'rounding'] %}

-- Equal lines may all be due. They are a double only if the amount is nearer without them.
with differing as (
    select
        *,
        abs(without_repeats_eur - computed_eur) < abs(invoiced_eur - computed_eur) as is_double
    from {{ ref('int_received__compared') }}
    where is_invoiced and not may_have_unknown_name and invoiced_eur != computed_eur
),

once as (
    select
        *,
        case when is_double then without_repeats_eur else invoiced_eur end as once_eur,
        -- Above 18 digits, DuckDB widens a product instead of failing.
        cast(case when is_double then without_repeats_quantity else base_quantity end as decimal(20, 4))
            as once_quantity,
        cast(case
            when invoiced_unit = 'day' then day_count
            when invoiced_unit = 'month' then case when day_count = day(last_day(month)) then 1 end
            when has_several_quantities then summed_quantity
            else quantity
        end as decimal(20, 4)) as due_quantity
    from differing
),

-- The quantity's part is that of the bridge. An absurd quantity is passed over, as its product would not fit.
scaled as (
    select
        *,
        case
            when once_quantity > 0 and once_quantity < 1000000 * due_quantity
                then computed_eur + {{ quantity_effect(
                    'computed_eur', scaled('due_quantity', 4), scaled('once_quantity', 4)
                ) }}
        end as at_due_rate_eur
    from once
),

-- A quantity without a unit may count days, or MWh. It is taken at its word if the price is then of the right order.
measured as (
    select
        *,
        at_due_rate_eur is not null and abs(once_eur - computed_eur) > 0.01 and (
            invoiced_unit is not null or once_quantity = due_quantity
            or (abs(once_eur) <= 3 * abs(at_due_rate_eur) and abs(at_due_rate_eur) <= 3 * abs(once_eur))
        ) as has_quantity
    from scaled
),

lines as (
    select
        *,
        case when has_quantity then at_due_rate_eur else computed_eur end as expected_eur,
        once_eur - case when has_quantity then at_due_rate_eur else computed_eur end as rest_eur
    from measured
),

categories as (
    select * from {{ ref('int_reference__categories') }}
    where valid_to is null
),

-- What the line would be in another category, or at another year's rate. A small category sets the quantity too.
alternatives as (
    select
        lines.account_id,
        lines.month,
        lines.component,
        lines.once_eur,
        other.category,
        {{ in_force('tariffs', 'lines.month') }} as is_in_force,
        other.category = lines.category and (tariffs.capacity_up_to is null or (
            lines.band_capacity > tariffs.capacity_above and lines.band_capacity <= tariffs.capacity_up_to
        )) as is_own_category,
        tariffs.valid_from,
        {{ exact(
            [
                ("case when lines.component = 'capacity' then lines.computed_eur else lines.expected_eur end", 2),
                ('tariffs.rate', 8),
                ("case when lines.component = 'capacity' then other.calculation_capacity else 1 end", 2),
            ],
            [('lines.rate', 8), ("case when lines.component = 'capacity' then lines.quantity else 1 end", 4)]
        ) }} as amount_eur,
        case when lines.component = 'capacity' then lines.computed_eur else lines.expected_eur end as own_eur
    from lines
    inner join categories as other on lines.commodity = other.commodity and lines.segment = other.segment
    inner join {{ ref('int_reference__tariffs') }} as tariffs
        on
            lower(lines.operator) = tariffs.operator_key
            and lines.commodity = tariffs.commodity
            and lines.component = tariffs.component
            and lines.unit = tariffs.unit
            and tariffs.category_key in (lower(other.category), other.segment)
    where other.category not in ('small', 'large', 'profile')
),

matches as (
    select
        account_id,
        month,
        component,
        min(case
            when is_in_force and not is_own_category and abs(once_eur - own_eur) > 0.01 + abs(own_eur) * 0.004
                then category
        end) as other_category,
        max(case when is_own_category and not is_in_force then valid_from end) as other_rate_from
    from alternatives
    -- The computed amount was rounded before it was scaled, so a near match counts.
    where abs(amount_eur - once_eur) <= 0.01 + abs(once_eur) * 0.002
    group by account_id, month, component
),

with_quantity_cause as (
    select
        lines.*,
        matches.other_category,
        matches.other_rate_from,
        case
            when lines.expected_eur = lines.computed_eur then null
            when lines.component = 'capacity' and matches.other_category is not null then 'category'
            when lines.unit like 'EUR/kW/%' and lines.once_quantity = floor(lines.quantity + 0.5) then 'rounding'
            else 'quantity'
        end as quantity_cause,
        lines.day_count < day(last_day(lines.month)) and {{ matches('lines.unit', '/(year|month|day)$') }}
        and abs(lines.once_eur * lines.day_count - lines.expected_eur * day(last_day(lines.month))) <= 0.31
            as is_for_whole_month
    from lines
    left join matches
        on lines.account_id = matches.account_id and lines.month = matches.month and lines.component = matches.component
),

judged as (
    select
        *,
        case
            -- At the due rate, all of it is the quantity's. The computed amount's own rounding grows with it.
            when quantity_cause is not null and (abs(rest_eur) - 0.01) * due_quantity <= 0.005 * once_quantity
                then quantity_cause
            when abs(rest_eur) <= case when is_spread then 0.02 else 0.01 end then 'rounding'
            when abs(once_eur - expected_eur * (1 + vat_rate)) <= 0.01 then 'vat'
            when is_for_whole_month then 'quantity'
            when other_category is not null then 'category'
            when
                has_quantity and unit like '%/year' and abs(12 * base_rate - rate) <= 0.0006
                and abs(rest_eur) <= 0.01 + once_quantity * 0.00005
                then 'rounding'
            when has_quantity or other_rate_from is not null then 'rate'
            -- Without a quantity to go by, the rest is a guess.
            when base_rate in (rate, price_eur) then 'quantity'
            when base_rate is not null or once_quantity is not null then 'rate'
            when once_eur = 2 * computed_eur then 'double'
            when segment = 'small' or quantity = 1 then 'rate'
            else 'quantity'
        end as rest_cause
    from with_quantity_cause
),

split as (
    select
        *,
        {% for cause in causes %}
        cast(
            {{ 'invoiced_eur - once_eur +' if cause == 'double' }}
            case when quantity_cause = '{{ cause }}' then expected_eur - computed_eur else 0 end
            + case when rest_cause = '{{ cause }}' then rest_eur else 0 end as decimal(18, 2)
        ) as {{ cause }}_eur,
        {% endfor %}
        coalesce(invoiced_unit, 'unit') as own_unit,
        {{ exact([('due_quantity', 4)], ['unit_size'], scale=4) }} as own_due_quantity,
        {{ exact([('price_eur', 8), 'unit_size'], scale=6) }} as own_due_price,
        case
            when has_quantity and abs(once_eur) < 1000000 * once_quantity
                then {{ exact([('once_eur', 2), 'unit_size'], [('once_quantity', 4)], scale=6) }}
        end as own_price
    from judged
),

worded as (
    select
        *,
        case greatest(abs({{ causes | join('_eur), abs(') }}_eur))
            {% for cause in causes %}
            when abs({{ cause }}_eur) then '{{ cause }}'
            {% endfor %}
        end as likely_cause,
        'It was invoiced twice' as double_text,
        concat_ws(
            '. ',
            case
                when quantity_cause = 'quantity'
                    then
                        'The quantity should be ' || {{ plain('own_due_quantity') }}
                        || coalesce(' ' || invoiced_unit, '')
                when not is_for_whole_month then 'The quantity should be ' || {{ plain('quantity') }}
            end,
            case when is_for_whole_month then 'It is due for ' || {{ as_text('day_count') }} || ' days of the month' end
        ) as quantity_text,
        'The amount fits category or band ' || other_category || ', and the register gives '
        || category as category_text,
        coalesce('The amount fits the rate of ' || {{ as_text('other_rate_from') }} || '; the', 'The')
        || ' rate should be ' || {{ plain('rate') }} || ' ' || unit
        || coalesce(case
            when own_unit not in ('day', 'month')
                then
                    '. For these days the invoice charges ' || {{ plain('own_price') }} || ' per ' || own_unit
                    || ', and ' || {{ plain('own_due_price') }} || ' is due'
        end, '') as rate_text,
        'The amount has VAT in it' as vat_text,
        'It was rounded in another way. The parameters energy_lines_apart, whole_kw and monthly_rate_decimals '
        || 'follow the habits of operators' as rounding_text
    from split
)

select
    account_id,
    month,
    component,
    likely_cause,
    {% for cause in causes %}
    {{ cause }}_eur,
    {% endfor %}
    nullif(concat_ws(
        ', ',
        {% for cause in causes %}
        case
            when {{ cause }}_eur != 0 and likely_cause != '{{ cause }}' then '{{ cause }}'
        end{{ ',' if not loop.last }}
        {% endfor %}
    ), '') as other_causes,
    concat_ws(
        '. ',
        {% for cause in causes %}
        case
            when {{ cause }}_eur = invoiced_eur - computed_eur then {{ cause }}_text
            when {{ cause }}_eur != 0 then {{ cause }}_text || ' (EUR ' || {{ as_text(cause ~ '_eur') }} || ')'
        end{{ ',' if not loop.last }}
        {% endfor %}
    ) as explanation
from worded
