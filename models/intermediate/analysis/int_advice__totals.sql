with totals as (
    select
        pattern_id,
        count(*) - count(rate) as unpriced_count,
        sum(amount_eur) as total_eur
    from {{ ref('int_billing__pricing') }}
    where is_candidate
    group by pattern_id
)

select
    cases.candidate_id,
    sum(totals.unpriced_count) as unpriced_count,
    sum(totals.total_eur) as total_eur
from totals
inner join {{ ref('int_advice__cases') }} as cases on totals.pattern_id = cases.case_id
group by cases.candidate_id
