-- Each variant's load against today's contract, beside what the models billed and advised for it.
create table limits as
select
    contracted_capacity,
    capacity
from published.marts.dim_connections
where ean = getvariable('account');

create table loads as
select
    variant_loads.* exclude (milli, outside_milli),
    milli::decimal(15, 0) * 0.001 as amount,
    outside_milli::decimal(15, 0) * 0.001 as outside,
    amount * (60 // minutes) as power
from variant_loads
where month in (select distinct charges.month from published.marts.fct_charges as charges);

create table months as
with measured as (
    select
        loads.number,
        loads.ean,
        loads.has_block,
        loads.month::date as month,
        max(loads.power) as peak,
        sum(loads.amount) as offtake,
        sum(loads.outside) as outside_block,
        -- A small connection has no contract, and must fit its fuse.
        min(coalesce(limits.contracted_capacity, limits.capacity)) as allowed,
        min(limits.capacity) as capacity,
        (sum(if(loads.power > coalesce(limits.contracted_capacity, limits.capacity), loads.minutes, 0)) // 15) * 0.25
            as hours_above,
        sum(
            greatest(loads.power - coalesce(limits.contracted_capacity, limits.capacity), 0)
            * (loads.minutes // 15) * 0.25
        )::decimal(18, 3) as above
    from loads
    cross join limits
    group by all
),

charged as (
    select
        account_id,
        month,
        sum(amount_eur) as amount_eur,
        bool_or(status = 'provisional') as is_provisional
    from published.marts.fct_charges
    group by account_id, month
),

unpriced as (
    select distinct
        account_id,
        month
    from published.marts.fct_findings
    where code = 'no_tariff'
)

select
    measured.*,
    (measured.allowed - measured.peak)::decimal(18, 3) as headroom,
    charged.amount_eur,
    charged.is_provisional,
    charged.amount_eur is null or unpriced.account_id is not null as is_incomplete
from measured
left join charged on measured.ean = charged.account_id and measured.month = charged.month
left join unpriced on measured.ean = unpriced.account_id and measured.month = unpriced.month;

-- No change or saving rests on a bill that lacks a rate, or on a load that leaves its block or outgrows its connection.
create table totals as
with summed as (
    select
        number,
        ean,
        max(peak) as peak,
        min(headroom) as headroom,
        sum(hours_above) as hours_above,
        sum(above) as above,
        sum(outside_block) as outside_block,
        sum(offtake) as offtake,
        max(peak) <= min(capacity) as fits_connection,
        -- A peak above a time-bound contract is not allowed, and so is not billed.
        bool_or(has_block and hours_above > 0) as exceeds_block,
        sum(hours_above) = 0 and sum(outside_block) = 0 as fits,
        sum(amount_eur) as amount_eur,
        bool_or(is_provisional) as is_provisional,
        bool_or(is_incomplete) as is_incomplete
    from months
    group by number, ean
)

select
    summed.*,
    not (summed.is_incomplete or base.is_incomplete) and summed.outside_block = 0
    and (summed.fits_connection or not base.fits_connection) as is_comparable,
    case when is_comparable and not summed.exceeds_block then summed.amount_eur - base.amount_eur end as change_eur,
    case when is_comparable then advice.advised_capacity end as advised_capacity,
    case when is_comparable then advice.advised_category end as advised_category,
    case when is_comparable then advice.advised_600_hours end as advised_600_hours,
    case when is_comparable then summed.amount_eur - advice.saving_eur end as advised_amount_eur,
    case when is_comparable then advice.caveats end as caveats,
    advice.no_advice_reason
from summed
inner join summed as base on base.number = 0
left join published.marts.fct_contract_advice as advice on summed.ean = advice.ean;
