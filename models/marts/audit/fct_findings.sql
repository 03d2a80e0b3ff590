with findings as (
    {{ stack_findings([
        ref('int_audit__input_findings'),
        ref('int_billing__findings'),
        ref('int_billing__unused_rates'),
        ref('int_electricity__register_findings'),
        ref('int_electricity__reading_findings'),
        ref('int_electricity__contract_findings'),
        ref('int_gas__register_findings'),
        ref('int_gas__reading_findings'),
        ref('int_monthly__findings'),
        ref('int_received__findings'),
        ref('int_transmission__findings'),
        ref('int_setting__findings'),
        ref('int_works__findings'),
        ref('int_bankruptcy__findings'),
    ]) }}
),

registered as (
    select
        ean,
        max_by(operator_key, row_id) as operator_key
    from (
        {% for register in [ref('stg_electricity__connections'), ref('stg_gas__connections')] %}
        select
            ean,
            operator_key,
            row_id
        from {{ register }}
        {{ 'union all' if not loop.last }}
        {% endfor %}
    ) as connections
    where ean in (select findings.account_id from findings)
    group by ean
),

-- An id outlasts a row's move to another place. On an account it also outlasts a change in the message's figures.
keyed as (
    select
        *,
        {{ key_of(['code', 'commodity', 'account_id', 'month']) }} as subject,
        {{ without('message', ', row [0-9]+') }} as unplaced,
        case when account_id is not null then {{ without('message', '^[^:]*, row [0-9]+|[0-9][0-9.,:-]*') }} end
            as wording
    from findings
),

told_apart as (
    select
        *,
        case
            when wording is not null and count(*) over (partition by subject, wording) = 1 then wording
            else unplaced || {{ as_text('row_number() over (partition by subject, unplaced order by message)') }}
        end as mark
    from keyed
),

identified as (
    select
        *,
        'F' || upper(substr(md5(subject || mark), 1, 12)) as finding_id
    from told_apart
)

select
    identified.code,
    codes.severity,
    identified.commodity,
    identified.account_id,
    identified.month,
    identified.message,
    operators.operator,
    identified.finding_id,
    acknowledgements.reason as acknowledgement
from identified
left join registered on identified.account_id = registered.ean
left join {{ ref('int_reference__operators') }} as operators on registered.operator_key = operators.operator_key
left join {{ ref('finding_codes') }} as codes on identified.code = codes.code
left join {{ ref('dim_acknowledgements') }} as acknowledgements on identified.finding_id = acknowledgements.finding_id
