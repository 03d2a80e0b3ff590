-- From three months before the earlier of bankruptcy and licence decision, until the licence ends (5.1.2; gas 2.41).
--
-- Rule bankruptcy.lost_revenue: E 5.1.1-3; G 2.40-43 (2026: E 4.1; G 2.40-43)
-- Grain: one row per bankrupt supplier.

with given as (
    select
        *,
        lower(supplier) as supplier_key,
        count(*) over (partition by lower(supplier)) > 1 as is_repeated
    from {{ ref('stg_accounting__supplier_bankruptcies') }}
    where not is_faulty
),

terms as (
    select
        valid_from,
        valid_to,
        max(case when name = 'bankruptcy_window_months' then value end) as window_months,
        cast(max(case when name = 'bankruptcy_settlement_years' then value end) as int) as settlement_years
    from {{ ref('int_reference__parameters') }}
    where terms_key = '*'
    group by valid_from, valid_to
)

select
    given.supplier,
    given.supplier_key,
    given.recovered_eur,
    given.source_name,
    given.source_row,
    {{ add_months('least(given.bankrupt_on, given.licence_decision_on)', '-terms.window_months') }} as first_day,
    {{ add_days('given.licence_revoked_on', -1) }} as last_day,
    cast(year(given.bankrupt_on) + terms.settlement_years as int) as settlement_year,
    cast(year(given.closed_on) as int) as closing_year,
    cast(year(given.closed_on) + terms.settlement_years as int) as refund_year,
    case
        when given.is_repeated then 'supplier: another row has it too; remove one'
        when terms.window_months is null then 'bankrupt_on: the rules start in 2009; correct it'
        when given.licence_revoked_on < least(given.bankrupt_on, given.licence_decision_on)
            then 'licence_revoked_on: it is before both the bankruptcy and the decision; correct it'
        when given.closed_on < given.bankrupt_on then 'closed_on: it is before bankrupt_on; correct it'
        when given.recovered_eur > 0 and given.closed_on is null then 'closed_on: a recovery needs it; fill it in'
    end as problem
from given
left join terms on {{ in_force('terms', 'given.bankrupt_on') }}
