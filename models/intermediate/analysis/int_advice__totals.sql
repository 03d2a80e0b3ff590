with totals as (
    select
        pattern_id,
        count(*) - count(rate) as unpriced_count,
        sum(amount_eur) as total_eur
    from {{ ref('int_billing__pricing') }}
    where is_candidate
    group by pattern_id
)

-- What has no pattern in common with another candidate is priced under the candidate's own name.
select
    coalesce(quantities.candidate_id, totals.pattern_id) as candidate_id,
    sum(totals.unpriced_count) as unpriced_count,
    sum(totals.total_eur) as total_eur
from totals
left join {{ ref('int_advice__gas_quantities') }} as quantities on totals.pattern_id = quantities.pattern_id
group by coalesce(quantities.candidate_id, totals.pattern_id)
