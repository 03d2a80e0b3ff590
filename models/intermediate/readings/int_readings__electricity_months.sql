-- The figures that are given for a month. Those of a table come first, then an operator's invoice, then a supplier's.
--
-- Rule general.monthly_quantities: no article
-- Grain: one row per connection and month with given figures.
{% set quantities = ['peak_kw', 'weighted_peak_kw', 'kvarh_inductive', 'kvarh_capacitive'] %}

with given as (
    select
        usage.*,
        coalesce(usage.kwh, usage.kwh_normal + usage.kwh_low) as total_kwh,
        coalesce(usage.kwh_normal, usage.kwh - usage.kwh_low) as normal_kwh,
        coalesce(usage.kwh != usage.kwh_normal + usage.kwh_low, false)
        or coalesce(greatest(usage.kwh_normal, usage.kwh_low) > usage.kwh, false) as disagrees,
        case
            when usage.document is null then 1 when documents.has_supply then 4 when documents.is_corrected then 3
            else 2
        end as precedence
    from {{ ref('stg_electricity__usage') }} as usage
    left join {{ ref('int_reference__received_documents') }} as documents on usage.document = documents.document_key
    -- A credit repeats the readings that it takes back.
    where not usage.is_faulty and (usage.document is null or (documents.is_counted and documents.has_charges))
),

-- Each quantity is settled on its own, so a table's kWh can go with an invoice's peak. An invoice adds nothing else to
-- a table's figures, as that would keep lines from being issued that need none of it.
ranked as (
    select
        {% for name in ['total_kwh'] + quantities %}
        precedence = min(case when {{ name }} is not null then precedence end) over by_month
        {% if name not in ('total_kwh', 'peak_kw') %}
        and (precedence = 1 or min(precedence) over by_month > 1)
        {% endif %}
        and {{ name }} is not null as gives_{{ name }},
        {% endfor %}
        *
    from given
    window by_month as (partition by ean, month)
)

select
    ean,
    month,
    max(case when gives_total_kwh then total_kwh end) as kwh,
    max(case when gives_total_kwh and not disagrees then normal_kwh end) as normal_kwh,
    {% for name in quantities %}
    max(case when gives_{{ name }} then {{ name }} end) as {{ name }},
    {% endfor %}
    bool_or(disagrees)
    {% for name in ['total_kwh'] + quantities %}
    or count(distinct case when gives_{{ name }} then {{ name }} end) > 1
    {% endfor %}
    or count(distinct case when gives_total_kwh then normal_kwh end) > 1 as has_conflict,
    max(first_day) as first_day,
    min(last_day) as last_day,
    {% for name in ['total_kwh', 'peak_kw'] %}
    bool_or(gives_{{ name }} and document is not null) as is_{{ name }}_invoiced,
    {% endfor %}
    coalesce(min(case when gives_peak_kw then source_id end), min(source_id)) as source_id,
    {{ listed(place('ranked')) }} as places
from ranked
where gives_total_kwh or gives_{{ quantities | join(' or gives_') }}
group by ean, month
