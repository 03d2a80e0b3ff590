-- When the customer pays for a work.
--
-- Rule works.payment_schedule: Stedin Tarieven- en vergoedingsregeling Gas 2010 7.3 and annex II
-- Grain: one row per instalment of an ordered work.

with schemes as (
    select
        works.work_id,
        works.ean,
        works.ordered_on,
        works.started_on,
        works.work_date,
        quotes.net_eur,
        {{ exact([('quotes.net_eur', 2), ('terms.instalment_at_order', 8)], ['1']) }} as at_order_eur,
        {{ exact([('quotes.net_eur', 2), ('terms.instalment_at_start', 8)], ['1']) }} as at_start_eur,
        case
            when works.work_date <= {{ add_months('works.ordered_on', 'terms.prepaid_up_to_months') }} then 'in_advance'
            when quotes.net_eur <= terms.instalments_up_to_eur then 'instalments'
            else 'by_agreement'
        end as scheme
    from {{ ref('int_works__works') }} as works
    inner join {{ ref('fct_quotes') }} as quotes on works.work_id = quotes.work_id
    inner join {{ ref('int_reference__terms') }} as terms
        on works.operator_key = terms.operator_key and {{ in_force('terms', 'works.work_date') }}
    where works.ordered_on is not null and quotes.net_eur is not null
)

select
    schemes.work_id,
    schemes.ean,
    schemes.scheme,
    cast(steps.instalment as int) as instalment,
    steps.moment,
    case steps.moment
        when 'order' then schemes.ordered_on when 'start' then schemes.started_on when 'delivery' then schemes.work_date
    end as due_on,
    cast(case
        when schemes.scheme != 'instalments' then schemes.net_eur
        when steps.moment = 'order' then schemes.at_order_eur
        when steps.moment = 'start' then schemes.at_start_eur
        else schemes.net_eur - schemes.at_order_eur - schemes.at_start_eur
    end as decimal(18, 2)) as amount_eur
from schemes
inner join (
    values
    ('in_advance', 1, 'order'),
    ('instalments', 1, 'order'),
    ('instalments', 2, 'start'),
    ('instalments', 3, 'delivery'),
    ('by_agreement', 1, 'agreed')
) as steps (scheme, instalment, moment) on schemes.scheme = steps.scheme
