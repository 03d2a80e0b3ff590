with totals as (
    select
        pattern_id,
        count(*) - count(rate) as unpriced_count,
        sum(amount_eur) as total_eur
    from {{ ref('int_billing__pricing') }}
    where is_advice
    group by pattern_id
)

-- What has no pattern in common with another candidate is priced under the candidate's own name.
select
    coalesce(parts.candidate_id, totals.pattern_id) as candidate_id,
    sum(totals.unpriced_count) as unpriced_count,
    sum(totals.total_eur) as total_eur
from totals
left join {{ ref('int_advice__gas_parts') }} as parts on totals.pattern_id = parts.pattern_id
group by coalesce(parts.candidate_id, totals.pattern_id)
