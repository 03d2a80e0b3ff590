-- A change costs at most a new connection with a removal. This line takes off the difference.
--
-- Rule works.change_and_removal: E 2.4.1-4; G 2.9 (2026: E 2.13-14; G 2.9)
-- Grain: one line per change that passes its cap.
{% set own = {
    'component': "'change_cap'", 'rule_id': "'works.change_and_removal'", 'line_ref': 'excesses.work_id',
    'quantity': '-1', 'given_quantity_unit': "'connection'", 'given_unit': "'EUR'",
    'rate': 'excesses.excess_eur', 'amount_eur': '-excesses.excess_eur',
    'note': "'A new connection with a removal costs ' || " ~ as_text('excesses.cap_eur'),
    'given_source': 'excesses.tariff_source', 'is_rate_given': 'true', 'doubt': 'excesses.doubt',
} %}

with priced as (
    select
        amounts.*,
        coalesce(amounts.given_source, rates.source) as tariff_source
    from {{ ref('int_billing__pricing') }} as amounts
    inner join {{ ref('int_billing__rates') }} as rates on amounts.rate_id = rates.rate_id
    -- Closed paving comes on top of a new connection's fee too (Tarievencode gas 2.15(3)).
    where
        amounts.rule_id in ('works.new_connection', 'works.change_and_removal', 'works.quote')
        and amounts.component != 'paving'
),

totals as (
    select
        pattern_id,
        min(component || line_ref) as first_line,
        min(tariff_source) as tariff_source,
        min(doubt) as doubt,
        cast(sum(amount_eur) as decimal(18, 2)) as total_eur
    from priced
    group by pattern_id
    having count(rate) = count(*)
),

excesses as (
    select
        works.work_id,
        works.case_id as pattern_id,
        costs.first_line,
        caps.tariff_source,
        coalesce(costs.doubt, caps.doubt) as doubt,
        caps.total_eur as cap_eur,
        costs.total_eur - caps.total_eur as excess_eur
    from {{ ref('int_works__works') }} as works
    inner join totals as costs on works.case_id = costs.pattern_id
    inner join totals as caps on caps.pattern_id = 'cap ' || works.work_id
    where costs.total_eur > caps.total_eur
)

select {{ columns_replaced(ref('int_billing__pricing'), 'priced', own) }}
from excesses
inner join priced
    on excesses.pattern_id = priced.pattern_id and excesses.first_line = priced.component || priced.line_ref
