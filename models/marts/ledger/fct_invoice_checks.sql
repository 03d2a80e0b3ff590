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

categories as (
    select * from {{ ref('int_reference__categories') }}
    where valid_to is null
),

-- What the line would be in another category, or at another year's rate.
alternatives as (
    select
        lines.account_id,
        lines.month,
        lines.component,
        lines.invoiced_eur,
        other.category,
        {{ in_force('tariffs', 'lines.month') }} as is_in_force,
        other.category = lines.category and (tariffs.capacity_up_to is null or (
            lines.band_capacity > tariffs.capacity_above and lines.band_capacity <= tariffs.capacity_up_to
        )) as is_own_category,
        tariffs.valid_from,
        {{ exact(
            [
                ('lines.computed_eur', 2),
                ('tariffs.rate', 8),
                ("case when lines.component = 'capacity' then other.calculation_capacity else 1 end", 2),
            ],
            [('lines.rate', 8), ("case when lines.component = 'capacity' then lines.quantity else 1 end", 4)]
        ) }} as amount_eur
    from lines
    inner join categories as other on lines.commodity = other.commodity and lines.segment = other.segment
    inner join {{ ref('int_reference__tariffs') }} as tariffs
        on
            lower(lines.operator) = tariffs.operator_key
            and lines.commodity = tariffs.commodity
            and lines.component = tariffs.component
            and lines.unit = tariffs.unit
            and tariffs.category_key in (lower(other.category), other.segment)
    where lines.invoiced_eur != lines.computed_eur and other.category not in ('small', 'large', 'profile')
),

matches as (
    select
        account_id,
        month,
        component,
        min(case when is_in_force and not is_own_category then category end) as other_category,
        max(case when is_own_category and not is_in_force then valid_from end) as other_rate_from
    from alternatives
    -- The computed amount was rounded before it was scaled, so a near match counts.
    where abs(amount_eur - invoiced_eur) <= 0.01 + abs(invoiced_eur) * 0.002
    group by account_id, month, component
),

judged as (
    select
        lines.*,
        matches.other_category,
        matches.other_rate_from,
        cast(lines.invoiced_eur - lines.due_eur as decimal(18, 2)) as difference_eur,
        case
            when lines.component = 'other' then 'not_regulated'
            when lines.is_unknown then 'unknown_name'
            when lines.invoiced_eur is null or lines.due_eur is null then 'not_checked'
            when lines.invoiced_eur = lines.due_eur then null
            when not lines.is_invoiced then 'missing'
            when not lines.is_due then 'not_due'
            when lines.has_repeats and abs(lines.without_repeats_eur - lines.due_eur) <= 0.01 then 'double'
            when abs(lines.invoiced_eur - lines.due_eur) <= 0.01 then 'rounding'
            when lines.is_spread and abs(lines.invoiced_eur - lines.due_eur) <= 0.02 then 'rounding'
            when abs(lines.invoiced_eur - lines.due_eur * (1 + lines.vat_rate)) <= 0.01 then 'vat'
            when
                matches.other_category is not null
                and abs(lines.invoiced_eur - lines.due_eur) > abs(lines.due_eur) * 0.004
                then 'category'
            when matches.other_rate_from is not null then 'rate'
            when
                lines.unit like 'EUR/kW/%' and lines.invoiced_quantity = floor(lines.quantity + 0.5)
                and lines.invoiced_quantity != lines.quantity
                then 'rounding'
            when lines.invoiced_rate = lines.rate then 'quantity'
            when
                lines.unit like '%/year' and lines.invoiced_quantity = lines.quantity
                and abs(12 * lines.invoiced_rate - lines.rate) <= 0.0006
                and abs(lines.invoiced_eur - lines.due_eur) <= 0.01 + lines.quantity * 0.00005
                then 'rounding'
            when lines.invoiced_quantity != lines.quantity then 'quantity'
            when lines.invoiced_rate is not null or lines.invoiced_quantity is not null then 'rate'
            when lines.invoiced_eur = 2 * lines.due_eur then 'double'
            when lines.segment = 'small' or lines.quantity = 1 then 'rate'
            else 'quantity'
        end as likely_cause
    from lines
    left join matches
        on lines.account_id = matches.account_id and lines.month = matches.month and lines.component = matches.component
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
    case likely_cause
        when 'category'
            then
                'The amount fits category or band ' || other_category || ', and the register gives '
                || category
        when 'rate'
            then
                coalesce('The amount fits the rate of ' || {{ as_text('other_rate_from') }} || '; the', 'The')
                || ' rate should be ' || {{ plain('rate') }} || ' ' || unit
        when 'quantity' then 'The quantity should be ' || {{ plain('quantity') }}
        when 'rounding'
            then
                'It was rounded in another way. The parameters energy_lines_apart, whole_kw and monthly_rate_decimals '
                || 'follow the habits of operators'
        when 'vat' then 'The amount has VAT in it'
        when 'double' then 'It was invoiced twice'
        when 'missing' then 'It is due, and is on no invoice of that month'
        when 'not_due' then 'The register and the codes give no such charge'
        when 'not_regulated' then 'The tariff codes do not set this charge'
        when 'unknown_name' then 'Its name is not known; add it to table line_names'
        when 'not_checked' then 'The month is not billed, or an error finding keeps the amount from being known'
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
    commodity
from ranked
left join {{ ref('dim_rules') }} as rules on ranked.rule_id = rules.rule_id
order by stake_rank
