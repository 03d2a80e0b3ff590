{{ config(materialized='view') }}

with works as (
    select * from {{ ref('int_works__works') }}
),

agreed_periods as (
    select * from {{ ref('int_works__bespoke_periods') }}
),

holds as (
    {{ register_holds(ref('stg_works__bespoke_agreements'), 'ean') }}
),

findings as (
    {% for code, rows in [
        ('invalid_work', 'works'),
        ('invalid_claim', ref('int_works__claims')),
        ('invalid_request', ref('int_requests__outcomes')),
    ] %}
    select
        '{{ code }}' as code,
        commodity,
        ean as account_id,
        cast(null as date) as month,
        problem as message
    from {{ rows }}
    union all
    {% endfor %}
    select distinct
        'invalid_work' as code,
        works.commodity,
        works.ean as account_id,
        null as month,
        costs.problem as message
    from {{ ref('int_works__costs') }} as costs
    left join works on costs.work_id = works.work_id
    union all
    select
        'no_tariff' as code,
        works.commodity,
        works.ean as account_id,
        priced.month,
        'Work ' || works.work_id || case
            when priced.pattern_id = works.case_id then ' cannot be quoted'
            else ' cannot be held to the price of a new connection with a removal'
        end || ' without rates. Add tariffs rows with operator ' || priced.operator || ' and category '
        || priced.category || ' for: ' || {{ listed('priced.component') }} || '.' as message
    from works
    inner join {{ ref('int_billing__all_lines') }} as priced on works.work_id = priced.line_ref
    where priced.segment = 'works' and {{ matches('priced.pattern_id', '^(quote|cap) ') }} and priced.rate is null
    group by
        works.commodity, works.ean, works.work_id, works.case_id,
        priced.pattern_id, priced.month, priced.operator, priced.category
    union all
    select
        'switched_off_too_long' as code,
        works.commodity,
        works.ean as account_id,
        null as month,
        works.input_place || ': it was switched off on ' || {{ as_text('works.work_date') }}
        || ', and not switched on or removed within ' || {{ plain('works.switched_off_months') }}
        || ' months. Add the work that ended this.' as message
    from works
    inner join {{ ref('stg_input__period') }} as period
        on period.last_day > {{ add_months('works.work_date', 'works.switched_off_months') }}
    left join works as later
        on
            works.ean = later.ean and later.kind in ('switch_on', 'removal') and not later.is_quote_only
            and later.work_date between works.work_date
            and {{ add_months('works.work_date', 'works.switched_off_months') }}
    where works.kind = 'switch_off' and works.commodity = 'gas' and not works.is_quote_only and later.ean is null
    union all
    select distinct
        case when is_bespoke then 'invalid_agreement' else 'unused_agreement' end as code,
        'electricity' as commodity,
        ean as account_id,
        month,
        input_place || case
            when not is_bespoke
                then ': the connection is not bespoke, so it pays the standard fee. Check column bespoke of its row.'
            when investment_eur is null
                then
                    ', column price_index: price_indices needs one level of ' || index_key || ' for '
                    || {{ as_text('base_year') }} || ' and one for ' || {{ as_text('year(month)') }} || '; add them.'
            when bespoke_management_share is null then ': add the parameter bespoke_management_share.'
            when has_replacement and bespoke_replacement_share is null
                then ': add the parameter bespoke_replacement_share.'
            when not started_with_replacement and switched_on <= last_day and catch_up_eur is null
                then ', column catch_up_eur: it is empty, and a return to replacement needs it; fill it in.'
        end as message
    from agreed_periods
    union all
    select
        case when is_estimate then 'catch_up_unchecked' else 'catch_up_too_high' end as code,
        'electricity' as commodity,
        ean as account_id,
        month,
        input_place || ', column catch_up_eur: ' || {{ as_text('catch_up_eur') }}
        || ' is more than the replacement fees that were not paid, ' || {{ as_text('coalesce(limit_eur, 0)') }} || case
            when is_estimate
                then ' by estimate; add the index levels and bespoke_replacement_share of all years since valid_from.'
            else '; lower it.'
        end as message
    from {{ ref('int_works__catch_ups') }}
    union all
    select
        'invalid_agreement' as code,
        'electricity' as commodity,
        account_id,
        null as month,
        message
    from holds
    union all
    select
        'late_answer' as code,
        commodity,
        ean as account_id,
        null as month,
        'Request ' || request_id || ' was answered on ' || {{ as_text('answered_on') }} || '; the deadline was '
        || {{ as_text('answer_by') }} || '.' as message
    from {{ ref('int_requests__deadlines') }}
    where answered_on > answer_by
)

select * from findings
where message is not null
