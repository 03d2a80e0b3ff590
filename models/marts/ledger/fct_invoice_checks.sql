{% set effects = ['double_eur', 'quantity_eur', 'category_eur', 'rate_eur', 'vat_eur', 'rounding_eur'] %}

with errors as (
    select distinct
        account_id,
        month
    from {{ ref('fct_findings') }}
    where severity = 'error' and account_id is not null
),

-- An amount that could not be worked out is unknown, not zero.
lines as (
    select
        lines.*,
        case
            when lines.is_due then lines.computed_eur
            when lines.is_unknown or lines.component = 'other' then null
            when
                lines.month between period.first_day and period.last_day and not exists (
                    select 1 from errors
                    where errors.account_id = lines.account_id and coalesce(errors.month, lines.month) = lines.month
                ) then 0
        end as due_eur
    from {{ ref('int_received__compared') }} as lines
    cross join {{ ref('stg_input__period') }} as period
),

judged as (
    select
        lines.*,
        {% for name in effects %}
        causes.{{ name }},
        {% endfor %}
        causes.other_causes,
        causes.explanation as split_explanation,
        cast(
            case when not lines.may_have_unknown_name then lines.invoiced_eur - lines.due_eur end as decimal(18, 2)
        ) as difference_eur,
        case
            when lines.component = 'other' then 'not_regulated'
            when lines.is_unknown or lines.may_have_unknown_name then 'unknown_name'
            when lines.invoiced_eur is null or lines.due_eur is null then 'not_checked'
            when lines.invoiced_eur = lines.due_eur then null
            when not lines.is_invoiced then 'missing'
            when not lines.is_due then 'not_due'
            else causes.likely_cause
        end as likely_cause
    from lines
    left join {{ ref('int_received__causes') }} as causes
        on lines.account_id = causes.account_id and lines.month = causes.month and lines.component = causes.component
),

ranked as (
    select
        *,
        cast(row_number() over (
            order by abs(coalesce(difference_eur, 0)) desc, account_id asc, month asc, component asc
        ) as bigint) as stake_rank
    from judged
)

select
    stake_rank,
    account_id,
    month,
    component,
    cast(invoiced_eur as decimal(18, 2)) as invoiced_eur,
    cast(due_eur as decimal(18, 2)) as computed_eur,
    difference_eur,
    likely_cause,
    case
        when may_have_unknown_name then 'It may be on a line whose name is not known; add that to table line_names'
        when likely_cause = 'unknown_name' then 'Its name is not known; add it to table line_names'
        when likely_cause = 'missing' then 'It is due, and is on no invoice of that month'
        when likely_cause = 'not_due' then 'The register and the codes give no such charge'
        when likely_cause = 'not_regulated' then 'The tariff codes do not set this charge'
        when likely_cause = 'not_checked'
            then 'The month is not billed, or an error finding keeps the amount from being known'
        else split_explanation
    end
    || case when difference_eur != 0 and has_advance then '. It holds an advance that no invoice deducts' else '' end
    || case
        when difference_eur != 0 and is_provisional then '. The computed amount is provisional, and may still change'
        else ''
    end as explanation,
    is_provisional,
    nullif(invoice_numbers, '') as invoice_numbers,
    invoiced_quantity,
    quantity as computed_quantity,
    invoiced_rate,
    rate as computed_rate,
    unit,
    ranked.rule_id,
    {{ cited_article('rules', 'last_day(ranked.month)') }} as cited_article,
    day_rate_eur,
    day_rate_with_vat_eur,
    operator,
    commodity,
    other_causes,
    {% for name in effects %}
    {{ name }},
    {% endfor %}
    invoiced_unit
from ranked
left join {{ ref('dim_rules') }} as rules on ranked.rule_id = rules.rule_id
order by stake_rank
