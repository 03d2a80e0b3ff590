-- A portion goes to its slot: a quarter-hour or an hour. Sound portions must fill it, for each of its registers.

-- An `amount` is whole: millionths of the file's unit, times that unit's worth in thousandths, times seconds.
create macro amount_per_thousandth() as (1000000::hugeint * 3600);

create table verdicts as
with sized as (
    select
        *,
        if(is_register, spacing, length) as usual,
        if(getvariable('is_gas') or usual > 900 or (usual > 60 and 900 % usual != 0), 3600, 900) as slot_length,
        first // slot_length * slot_length as slot,
        if(is_register, tariff, '') as register,
        (value * 1000000)::hugeint * thousandths * if(is_power, length, 3600) as amount
    from portions
),

placed as (
    select
        * exclude (problem),
        case
            when problem is not null then problem
            when usual > 3600 then 'long'
            when first + length > slot + slot_length then if(is_register and length > usual, 'gap', 'off_grid')
            when length < slot_length and max(copy) over of_portion > 1 then 'conflict'
        end as problem
    from sized
    window of_portion as (partition by ean, meter, revision, quantity, tariff, first, length)
),

sound as (
    select
        *,
        count(problem) over (partition by ean, is_own, source_row) = 0 as is_sound,
        row_number() over (
            partition by ean, meter, revision, quantity, register, copy, first, length order by problem nulls first
        ) = 1 as is_first,
        count(distinct register) over of_channel as register_count,
        min(first) over of_channel > slot or max(first + length) over of_channel < slot + slot_length as is_at_edge
    from placed
    window of_channel as (partition by ean, meter, revision, quantity)
)

select
    * exclude (problem),
    case
        when problem is not null then problem
        when not is_sound then 'beside'
        when sum(length) filter (where is_sound and is_first) over in_slot != slot_length * register_count
            then if(is_register and is_at_edge, 'edge', 'unfilled')
        when sum(abs(amount)) over in_slot > amount_per_thousandth() * 1000 * getvariable('most_in_an_interval')
            then 'too_high'
    end as problem,
    -- A slot belongs to the file that has its last portion.
    arg_max(is_own, first) over in_slot as is_own_slot
from sound
window in_slot as (partition by ean, meter, revision, quantity, copy, slot, slot_length);

-- In kWh, kvarh or m3, rounded to thousandths.
create macro energy(amount) as (
    (
        ((amount + amount_per_thousandth() // 2) // amount_per_thousandth())::decimal(18, 0) * 0.001::decimal(4, 3)
    )::decimal(18, 3)
);

-- The contract's readings. A file gets the columns that its table has.
create view slots as
select
    ean,
    slot as start,
    energy(sum(greatest(amount, 0)) filter (where quantity = 'kwh')) as kwh,
    energy(sum(case
        when quantity = 'kwh_feed_in' then amount
        when quantity = 'kwh' and getvariable('is_net') then greatest(-amount, 0)
    end)) as kwh_feed_in,
    energy(sum(amount) filter (where quantity = 'kvarh_inductive')) as kvarh_inductive,
    energy(sum(amount) filter (where quantity = 'kvarh_capacitive')) as kvarh_capacitive,
    energy(sum(amount) filter (where quantity = 'm3')) as m3,
    -- A start's length is left open where it is a guess that the other files of that day may better.
    case
        when getvariable('is_end') or not bool_and(not is_stated and not is_power and length = slot_length)
            then (slot_length // 60)::int
    end as minutes,
    revision,
    coalesce(max(source_row) filter (where is_own and quantity in ('kwh', 'm3')), max(source_row)) as source_row
from verdicts
where problem is null and is_own_slot
group by ean, revision, slot, slot_length, copy;
