with findings as (
    {{ stack_findings([
        ref('int_audit__input_findings'),
        ref('int_billing__findings'),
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
)

select
    findings.code,
    codes.severity,
    findings.commodity,
    findings.account_id,
    findings.month,
    findings.message,
    operators.operator
from findings
left join registered on findings.account_id = registered.ean
left join {{ ref('int_reference__operators') }} as operators on registered.operator_key = operators.operator_key
left join {{ ref('finding_codes') }} as codes on findings.code = codes.code
