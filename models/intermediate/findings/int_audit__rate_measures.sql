{{ config(materialized='view') }}

-- Floats are fine here: these values are only held against plausible ranges.
with rates as (
    select
        tariffs.*,
        coalesce(tariffs.input_place || ': ', '') || operators.operator || ' ' || tariffs.component || ' '
        || tariffs.category || ' from ' || {{ as_text('tariffs.valid_from') }} as label
    from {{ ref('int_billing__billable_tariffs') }} as tariffs
    inner join {{ ref('int_reference__operators') }} as operators on tariffs.operator_key = operators.operator_key
)

{% for check in ['shipped_rate_change', 'rate_change', 'energy_rate', 'capacity_rate', 'rate_limit'] %}
select
    '{{ check }}' as check_id,
    label,
    {{ check }} as value
from rates
where {{ check }} is not null
union all
{% endfor %}
select
    'parameter_change' as check_id,
    input_place || ': ' || name as label,
    parameter_change as value
from {{ ref('int_reference__parameter_rows') }}
where parameter_change is not null
union all
select
    'carrier_shares' as check_id,
    commodity || ' ' || pool as label,
    sum(share) as value
from {{ ref('cost_carriers') }}
group by commodity, pool, valid_from
union all
select
    'vat_rate' as check_id,
    vat_class || ' from ' || {{ as_text('valid_from') }} as label,
    vat_rate as value
from {{ ref('vat_rates') }}
union all
select
    'small_monthly_charge' as check_id,
    operator || ' ' || commodity || ' ' || category as label,
    max(amount_eur) as value
from (
    select
        operator,
        commodity,
        category,
        pattern_id,
        month,
        sum(amount_eur) as amount_eur
    from {{ ref('int_billing__lines') }}
    where segment = 'small' and rule_id not like 'works.%'
    group by all
) as months
group by operator, commodity, category
