-- The restitution claims, with what is paid.
--
-- Rule works.restitution_gas: G 2.16-18 (2026: 2.16-18)
-- Rule works.restitution_electricity: E 2.4.5-7 (2026: 2.15)
-- Grain: one row per restitution claim.

select
    claims.claim_id,
    claims.ean,
    claims.commodity,
    operators.operator,
    claims.customer,
    claims.shared_on,
    claims.shared_m,
    claims.age_years,
    claims.outcome,
    case claims.outcome
        when 'invalid' then coalesce(claims.problem, 'A cell cannot be read; see the findings')
        when 'refused' then claims.refusal
        when 'negotiated' then 'The code leaves the amount to the parties'
        when 'on_request' then 'After the automatic years it is paid on request'
        else 'It meets the conditions'
    end as reason,
    claims.due_on,
    {{ exact([('claims.base_eur', 6), 'claims.share_numerator'], ['claims.share_denominator']) }} as amount_eur,
    claims.commodity = 'gas' and claims.outcome in ('granted', 'on_request') as must_tell_customer
from {{ ref('int_works__claims') }} as claims
left join {{ ref('int_reference__operators') }} as operators on claims.operator_key = operators.operator_key
