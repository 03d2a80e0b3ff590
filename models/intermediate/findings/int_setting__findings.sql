with operators as (
    select * from {{ ref('int_reference__operators') }}
),

tariffs as (
    select
        tariffs.*,
        {{ rate_measures('tariffs.rate', 'units') }},
        operators.operator || ' ' || tariffs.component || ' ' || tariffs.category || ' of '
        || {{ as_text('tariffs.year') }} || ' is ' || {{ plain('tariffs.rate') }} as label
    from {{ ref('int_setting__tariffs') }} as tariffs
    inner join operators on tariffs.operator_key = operators.operator_key
    inner join {{ ref('units') }} as units on tariffs.unit = units.unit
),

flows as (
    select
        given.*,
        levels.height,
        max(levels.height) over (partition by given.operator_key, given.commodity, given.year) as top_height
    from {{ ref('int_setting__given_flows') }} as given
    inner join {{ ref('int_reference__categories') }} as levels
        on given.commodity = levels.commodity and given.from_pool = levels.category
    where given.code is null
)

select
    case when problem is null then 'misclassed_cost' else 'invalid_value' end as code,
    commodity,
    {{ place('costs') }} || ', column '
    || coalesce(problem, 'heading: ' || heading || ' ' || misclassed || '; check it') || '.' as message
from {{ ref('int_setting__costs') }} as costs
where not is_faulty and coalesce(problem, misclassed) is not null
union all
select
    code,
    commodity,
    {{ place('given') }} || ', column to_level: ' || case
        when code = 'flow_loop'
            then
                to_pool
                || ' is not below '
                || from_pool
                || ', so costs could go round in a loop. Remove the row; enter '
                || 'costs that operators agree on in cost_pools.'
        else 'it or from_level is not a level of ' || commodity || '; correct it.'
    end as message
from {{ ref('int_setting__given_flows') }} as given
where code is not null and not is_faulty
union all
select
    'invalid_value' as code,
    commodity,
    {{ place('given') }}
    || ', column category: '
    || category
    || ' is not a category of '
    || commodity
    || '; correct it.'
        as message
from {{ ref('stg_setting__volume_forecasts') }} as given
where
    not is_faulty
    and not exists (
        select 1 from {{ ref('int_reference__categories') }} as categories
        where categories.commodity = given.commodity and categories.category = given.category
    )
union all
select
    'stranded_costs' as code,
    allocation.commodity,
    'EUR '
    || {{ as_text('allocation.allocated_eur') }}
    || ' of '
    || coalesce(operators.operator, allocation.operator_key)
    || ' pool ' || allocation.pool || ' in ' || {{ as_text('allocation.year') }} || ' has no volume for '
    || allocation.component || '. ' || case
        when allocation.lacks_ratio then 'Give the parameter low_rate_ratio or single_rate_ratio.'
        else
            'Give it in volume_forecasts, bill that whole year, or pass the costs on in grid_flows. A faulty row in '
            || 'those tables, cost_pools or allowed_revenues, of any operator, also leaves the year without volumes.'
    end as message
from {{ ref('int_setting__allocation') }} as allocation
left join operators on allocation.operator_key = operators.operator_key
where allocation.unrounded_rate is null and allocation.allocated_eur != 0
union all
select
    'doubtful_proposal' as code,
    commodity,
    label || ' ' || unit || ', which is no plausible rate. Check its costs and its volumes.' as message
from tariffs
where {{ fails_check('energy_rate', 'energy_rate') }} or {{ fails_check('capacity_rate', 'capacity_rate') }}
union all
select
    'doubtful_proposal' as code,
    allowed.commodity,
    allowed.places || ', column amount_eur: for ' || {{ as_text('allowed.year') }}
    || ' it turns dependent costs of EUR ' || {{ as_text('allowed.dependent_eur') }} || ' into EUR '
    || {{ as_text('allowed.room_eur') }} || '. Check it, and the costs.' as message
from {{ ref('int_setting__allowed_revenues') }} as allowed
inner join {{ ref('int_reference__terms') }} as terms
    on allowed.operator_key = terms.operator_key and {{ in_force('terms', 'make_date(allowed.year, 1, 1)') }}
where
    allowed.problem is null and (
        {{ exceeds('allowed.room_eur', 'allowed.dependent_eur', 'terms.doubtful_revenue_factor') }}
        or {{ exceeds('allowed.dependent_eur', 'allowed.room_eur', 'terms.doubtful_revenue_factor') }}
    )
union all
select
    'doubtful_proposal' as code,
    commodity,
    {{ listed(place('costs')) }} || ' give the same cost of ' || {{ as_text('year') }}
    || ' and all count. Remove a repeat, or give each its own description.' as message
from {{ ref('int_setting__costs') }} as costs
where problem is null and given_eur != 0
group by operator_key, commodity, year, cost_type, pool, given_eur, heading, description
having count(*) > 1
union all
select
    'doubtful_proposal' as code,
    flows.commodity,
    'No flow of ' || {{ as_text('flows.year') }} || ' leads to ' || flows.from_pool || ' of ' || operators.operator
    || ', so that level bears no costs of those above it. Check grid_flows.' as message
from flows
inner join operators on flows.operator_key = operators.operator_key
-- MS/LS needs none: the costs of MS are shared over what leaves it.
where
    flows.height < flows.top_height and flows.from_pool != 'MS/LS' and not exists (
        select 1 from flows as feeding
        where
            feeding.to_operator_key = flows.operator_key and feeding.to_pool = flows.from_pool
            and feeding.year = flows.year
    )
group by flows.commodity, flows.year, flows.from_pool, operators.operator
union all
select
    'above_maximum' as code,
    commodity,
    label || ', above the maximum of ' || {{ plain('maximum_rate') }} || '.' as message
from tariffs
where rate > maximum_rate
union all
select
    'unequal_fixed_rate' as code,
    tariffs.commodity,
    tariffs.label || ', but the shipped sheets have ' || {{ listed(plain('national.rate')) }}
    || '. The law makes it equal at all operators; give the costs of all, or use the national rate.' as message
from tariffs
inner join {{ ref('int_reference__categories') }} as categories
    on tariffs.commodity = categories.commodity and tariffs.category in (categories.category, categories.segment)
inner join {{ ref('operator_tariffs') }} as national
    on
        tariffs.commodity = national.commodity
        and tariffs.component = national.component
        and categories.category = national.category
        and tariffs.unit = national.unit
        and {{ in_force('national', 'tariffs.valid_from') }}
where tariffs.commodity = 'electricity' and tariffs.component = 'transport_fixed'
group by tariffs.commodity, tariffs.label
having not bool_or(national.rate = tariffs.rate)
union all
select
    'invalid_value' as code,
    commodity,
    places || ', column amount_eur: ' || problem || '.' as message
from {{ ref('int_setting__allowed_revenues') }}
where problem is not null and not is_faulty
union all
select
    'above_allowed_revenue' as code,
    allowed.commodity,
    'The rates of ' || operators.operator || ' for ' || {{ as_text('allowed.year') }} || ' would bring in EUR '
    || {{ as_text('sum(tariffs.forecast_revenue_eur)') }} || ', above the EUR ' || {{ as_text('allowed.allowed_eur') }}
    || ' of ' || allowed.places || '. fct_tariff_reconciliation shows what is pooled and cascaded.' as message
from {{ ref('int_setting__allowed_revenues') }} as allowed
inner join tariffs
    on
        allowed.operator_key = tariffs.operator_key
        and allowed.commodity = tariffs.commodity
        and allowed.year = tariffs.year
inner join operators on allowed.operator_key = operators.operator_key
group by operators.operator, allowed.commodity, allowed.year, allowed.allowed_eur, allowed.places
having sum(tariffs.forecast_revenue_eur) > allowed.allowed_eur
