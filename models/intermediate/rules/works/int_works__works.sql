-- Whether a work is standard or bespoke, and its length beyond the standard.
--
-- Rule works.new_connection: E 2.3.2a and annex A; G 2.13-15 (2026: E 2.6; G 2.13-15)
-- Grain: one row per work, with its extra length and what is wrong with it.

with estimates as (
    select
        work_id,
        bool_or(is_faulty or problem is not null) as has_faulty_costs
    from {{ ref('int_works__costs') }}
    group by work_id
),

termed as (
    select
        works.*,
        estimates.work_id is not null as has_estimate,
        coalesce(estimates.has_faulty_costs, false) as has_faulty_costs,
        count(*) over (partition by works.work_id) > 1 as is_repeated,
        terms.operator_key is not null as has_terms,
        terms.straight_line_factor,
        terms.facade_length_m,
        terms.switched_off_months,
        works.commodity = 'gas' and works.capacity <= terms.gas_small_up_to_m3h as is_small_gas,
        terms.free_gas_removal = 1 as is_in_free_spell,
        coalesce(works.commodity = 'gas' and works.temporary and terms.gas_removal_up_front = 1, false)
            as pays_removal_up_front,
        case when works.commodity = 'gas' then terms.gas_standard_length_m else terms.standard_length_m end
            as standard_m,
        coalesce(case
            when works.commodity = 'gas' then works.capacity > terms.gas_bespoke_above_m3h or works.extra_high_pressure
            else
                works.capacity > terms.bespoke_above_kva
                or (works.deviating and works.capacity > terms.bespoke_on_request_above_kva)
                or works.temporary or works.between_operators or works.tendered or works.kind = 'allocation_point'
        end, false) as is_bespoke
    from ({{ with_holder(ref('stg_works__works')) }}) as works
    left join {{ ref('int_reference__terms') }} as terms
        on works.operator_key = terms.operator_key and {{ in_force('terms', 'works.work_date') }}
    left join estimates on works.work_id = estimates.work_id
),

measured as (
    select
        *,
        cast(length_m + case when is_small_gas and through_facade then facade_length_m else 0 end as decimal(18, 4))
            as route_m,
        case
            when is_small_gas then {{ exact([('straight_line_m', 2), ('straight_line_factor', 8)], ['1'], scale=4) }}
        end as most_extra_m,
        coalesce(commodity = 'gas' and deviating, false) as has_gas_deviation
    from termed
),

judged as (
    select
        *,
        {{ place('measured') }} || ', column ' || case
            when is_faulty then null
            when is_repeated then 'work_id: another work has it too; give each its own'
            when not has_terms then 'work_date: it is before the codes start; correct it'
            when ordered_on > coalesce(started_on, work_date)
                then 'ordered_on: it is after the start or the delivery; correct one of them'
            when started_on > work_date then 'started_on: it is after work_date; correct one of them'
            when capacity = 0 then 'capacity: it is 0; correct it'
            when kind = 'allocation_point' and commodity = 'gas' then 'kind: gas has no allocation points; correct it'
            when not has_estimate and (is_bespoke or (kind = 'new' and has_gas_deviation))
                then 'work_id: this work is charged on an estimate; add its rows to work_costs'
            when has_estimate and kind = 'new' and not is_bespoke and not has_gas_deviation
                then 'work_id: a standard connection pays the standard fee; remove its rows from work_costs'
            when is_bespoke or kind not in ('new', 'change') then null
            when length_m is null or route_m = 0 then 'length_m: it is empty or 0; fill in the length of the route'
            when paving_m > route_m then 'paving_m: it is longer than the route; correct one of them'
            when is_small_gas and route_m > standard_m and straight_line_m is null
                then 'straight_line_m: it is empty, and it limits the extra length; fill it in'
            when straight_line_m > route_m then 'straight_line_m: it is longer than the route; correct one of them'
        end || '.' as problem
    from measured
)

select
    judged.work_id,
    judged.ean,
    judged.operator_key,
    judged.commodity,
    judged.customer,
    judged.customer_id,
    judged.kind,
    judged.work_date,
    judged.ordered_on,
    judged.started_on,
    judged.capacity,
    judged.category,
    judged.route_m,
    judged.paving_m,
    judged.is_bespoke,
    judged.has_estimate,
    judged.pays_removal_up_front,
    judged.switched_off_months,
    judged.problem,
    {{ place('judged') }} as input_place,
    coalesce(judged.quote_only, false) as is_quote_only,
    judged.is_small_gas and judged.is_in_free_spell as is_removal_free,
    least(greatest(cast(judged.route_m - judged.standard_m as decimal(18, 4)), 0), judged.most_extra_m) as extra_m,
    judged.problem is null and not judged.is_faulty and not judged.has_faulty_costs as is_sound,
    -- A quote for a day outside the period is priced on the period's nearest day.
    case
        when judged.quote_only then least(greatest(judged.work_date, period.first_day), period.last_day)
        when judged.work_date between period.first_day and period.last_day then judged.work_date
    end as priced_on,
    case when judged.quote_only then 'quote ' else 'work ' end || judged.work_id as case_id
from judged
cross join {{ ref('stg_input__period') }} as period
