-- Each billed month against that month a year before.
--
-- Rule general.bridge: no article
-- Grain: one row per operator, commodity, category, month, component and effect.
{% set keys = ['account_id', 'account_count', 'operator', 'commodity', 'month', 'component'] %}

with period as (
    select * from {{ ref('stg_input__period') }}
    where {{ add_months('first_day', 12) }} <= last_day
),

accounts as (
    select
        account_id,
        pattern_id
    from {{ ref('int_billing__accounts') }}
    where exists (select 1 from period)
),

-- Accounts with the same patterns have the same bridge. The first stands for them all.
alike as (
    select
        min(account_id) as account_id,
        count(*) as account_count
    from (
        select
            account_id,
            {{ set_code('pattern_id') }} as patterns
        from accounts
        group by account_id
    ) as coded
    group by patterns
),

lines as (
    select
        alike.account_id,
        alike.account_count,
        lines.operator,
        lines.commodity,
        {{ add_months('lines.month', 'sides.months_later') }} as month,
        lines.component,
        sides.months_later = 0 as is_new,
        {{ bridged_columns('lines') }}
    from alike
    inner join accounts on alike.account_id = accounts.account_id
    inner join {{ ref('int_billing__lines') }} as lines on accounts.pattern_id = lines.pattern_id
    cross join (values (0), (12)) as sides (months_later)
    where lines.rate is not null
),

compared as (
    select lines.* from lines
    inner join period on lines.month between {{ add_months('period.first_day', 12) }} and period.last_day
),

effects as (
    {{ bridge('compared', keys) }}
)

select
    operator,
    commodity,
    category,
    month,
    component,
    effect,
    cast(sum(account_count) as bigint) as account_count,
    cast(sum(change_eur * cast(account_count as decimal(10, 0))) as decimal(18, 2)) as change_eur
from effects
group by all
