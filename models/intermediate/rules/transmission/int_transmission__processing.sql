-- The cost-based tariff for processing gas (3.11), over a contract's whole length.
--
-- Rule transmission.processing: G 3.11 (2026: no longer in the code)
-- Grain: one row per processing contract, with its costs.

with costs as (
    select
        contract_id,
        {% for name, condition in [
            ('operating', "cost_type = 'operating' and not coalesce(variable, false)"),
            ('other', "cost_type = 'other' and not coalesce(variable, false)"),
            ('variable', 'variable'),
        ] %}
        cast(sum(
            case when {{ condition }} then {{ exact([('amount_eur', 2), ('coalesce(share, 1)', 6)]) }} else 0 end
        ) as decimal(18, 2)) as {{ name }}_eur_a_year,
        {% endfor %}
        {{ listed('cost_key') }} as cost_keys,
        min(case when is_faulty or (share < 1 and cost_key is null) then {{ place('given') }} end) as faulty_place
    from {{ ref('stg_transmission__processing_costs') }} as given
    group by contract_id
),

contracts as (
    select
        *,
        count(*) over (partition by contract_id) > 1 as is_repeated,
        12 * coalesce(depreciation_years, 1) as life_months,
        least(months, 12 * coalesce(depreciation_years, 1)) as depreciated_months
    from {{ ref('stg_transmission__processing_contracts') }}
    where not is_faulty
),

parts as (
    select
        contracts.*,
        costs.cost_keys,
        -- Straight-line depreciation, and a return on the mean book value of those months.
        {{ exact(
            [('coalesce(contracts.investment_eur, 0)', 2), 'contracts.depreciated_months'], ['contracts.life_months']
        ) }} as depreciation_eur,
        {{ exact(
            [
                ('coalesce(contracts.investment_eur, 0)', 2),
                ('coalesce(contracts.return_rate, 0)', 6),
                'contracts.depreciated_months * (2 * contracts.life_months - contracts.depreciated_months)',
            ],
            ['24 * contracts.life_months']
        ) }} as return_eur,
        {{ exact([('coalesce(costs.operating_eur_a_year, 0)', 2), 'contracts.months'], ['12']) }} as operating_eur,
        {{ exact([('coalesce(costs.other_eur_a_year, 0)', 2), 'contracts.months'], ['12']) }} as other_eur,
        {{ exact([('nullif(costs.variable_eur_a_year, 0)', 2)], [('contracts.expected_kwh', 3)], scale=8) }}
            as variable_rate,
        case
            when contracts.is_repeated then 'contract_id: another row has it too; give each its own'
            when
                contracts.investment_eur > 0 and (contracts.depreciation_years is null or contracts.return_rate is null)
                then 'investment_eur: it needs depreciation_years and return_rate; fill them in'
            when costs.variable_eur_a_year > 0 and coalesce(contracts.expected_kwh, 0) = 0
                then 'expected_kwh: variable costs need it; fill it in'
            when costs.faulty_place is not null
                then
                    'contract_id: its cost in ' || costs.faulty_place || ' is faulty, or has a share without a cost_key'
        end as problem
    from contracts
    left join costs on contracts.contract_id = costs.contract_id
)

select
    *,
    cast(depreciation_eur + return_eur + operating_eur + other_eur as decimal(18, 2)) as fixed_eur
from parts
