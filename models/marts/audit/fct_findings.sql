with findings as (
    {{ stack_findings([
        ref('int_audit__input_findings'),
        ref('int_billing__findings'),
        ref('int_electricity__register_findings'),
        ref('int_electricity__reading_findings'),
        ref('int_electricity__contract_findings'),
        ref('int_gas__register_findings'),
        ref('int_gas__reading_findings'),
        ref('int_transmission__findings'),
        ref('int_setting__findings'),
        ref('int_works__findings'),
        ref('int_bankruptcy__findings'),
    ]) }}
)

select
    findings.code,
    codes.severity,
    findings.commodity,
    findings.account_id,
    findings.month,
    findings.message
from findings
left join {{ ref('finding_codes') }} as codes on findings.code = codes.code
