{% set effects = ['double_eur', 'quantity_eur', 'category_eur', 'rate_eur', 'vat_eur', 'rounding_eur'] %}

with errors as (
    select distinct
        account_id,
        month
    from {{ ref('fct_findings') }}
    where severity = 'error' and account_id is not null
),

-- Systeemcode 7.26(3): a peak of these months reaches back to a lowering.
lowered as (
    select
        periods.account_id,
        periods.month,
        min({{ month_start('periods.run_start') }}) as lowered_in
    from {{ ref('int_electricity__contract_periods') }} as periods
    inner join {{ ref('int_electricity__runs') }} as runs
        on periods.account_id = runs.account_id and periods.run_start = runs.run_start
    where runs.is_lowering and periods.first_day < periods.run_anniversary
    group by periods.account_id, periods.month
),

-- The true quantities of these months may be higher.
understated as (
    select distinct
        findings.account_id,
        findings.month,
        coalesce(lowered.lowered_in, findings.month) as raises_from
    from {{ ref('fct_findings') }} as findings
    inner join {{ ref('finding_codes') }} as codes on findings.code = codes.code
    left join lowered on findings.account_id = lowered.account_id and findings.month = lowered.month
    where codes.may_understate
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

-- A peak raises a contract in later months. For gas, and from HS/MS up, it reaches the earlier ones of its year too.
may_rise as (
    select distinct
        judged.account_id,
        judged.month,
        judged.component
    from judged
    inner join understated on judged.account_id = understated.account_id
    left join {{ ref('electricity_levels') }} as levels on judged.category = levels.category
    where
        (judged.quantity_eur > 0 or judged.likely_cause = 'not_due') and case
            when judged.component = 'overrun' then year(understated.month) = year(judged.month)
            when judged.component in ('contracted_capacity', 'contracted_capacity_600h')
                then
                    (levels.overrun_reach = 'month' and understated.raises_from <= judged.month)
                    or (levels.overrun_reach = 'year' and year(understated.month) = year(judged.month))
            else
                understated.month = judged.month
                and ({{ is_energy('judged.component') }} or judged.component in ('peak_month', 'peak_week'))
        end
),

ranked as (
    select
        judged.*,
        judged.is_provisional or may_rise.account_id is not null as may_change,
        cast(row_number() over (
            order by
                abs(coalesce(judged.difference_eur, 0)) desc, judged.account_id asc, judged.month asc,
                judged.component asc
        ) as bigint) as stake_rank
    from judged
    left join may_rise
        on
            judged.account_id = may_rise.account_id
            and judged.month = may_rise.month
            and judged.component = may_rise.component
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
        when difference_eur != 0 and may_change then '. The computed amount is provisional, and may still change'
        else ''
    end as explanation,
    may_change as is_provisional,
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
