-- The advances of a year against its charges.
--
-- Rule works.payment_schedule: Stedin Tarieven- en vergoedingsregeling Gas 2010 7.3 and annex II
-- Grain: one row per small connection and year with advances.

with advanced as (
    select
        advances.ean,
        cast(year(advances.month) as int) as year,
        cast(sum(advances.amount_eur) as decimal(18, 2)) as advanced_eur,
        min(period.first_day) <= make_date(year(advances.month), 1, 1)
        and min(period.last_day) >= make_date(year(advances.month), 12, 31) as is_whole_year
    from {{ ref('stg_works__advances') }} as advances
    inner join {{ ref('stg_input__period') }} as period on advances.month between period.first_day and period.last_day
    where not advances.is_faulty
    group by advances.ean, year(advances.month)
),

charged as (
    select
        account_id,
        year(month) as year,
        cast(sum(amount_eur) as decimal(18, 2)) as charged_eur
    from {{ ref('fct_charges') }}
    where segment = 'small' and account_id in (select advanced.ean from advanced)
    group by account_id, year(month)
),

in_error as (
    select distinct account_id from {{ ref('fct_findings') }}
    where severity = 'error'
)

select
    advanced.ean,
    advanced.year,
    charged.charged_eur,
    advanced.advanced_eur,
    cast(charged.charged_eur - advanced.advanced_eur as decimal(18, 2)) as balance_eur,
    advanced.is_whole_year and charged.charged_eur is not null and in_error.account_id is null as is_final
from advanced
left join charged on advanced.ean = charged.account_id and advanced.year = charged.year
left join in_error on advanced.ean = in_error.account_id
