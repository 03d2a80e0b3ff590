-- At what hours of the day do the monthly peaks fall?
select
    hour(peak_at_local) as peak_hour,
    count(*) as peaks,
    sum(peak_kw) as peak_kw
from {{ ref('fct_usage_monthly') }}
where peak_at_local is not null
group by peak_hour
order by peak_hour
