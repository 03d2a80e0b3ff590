-- The one-off fees for a new connection, a change, a removal or switching.
--
-- Rule works.new_connection: E 2.3.2a and annex A; G 2.13-15 (2026: E 2.6; G 2.13-15)
-- Rule works.change_and_removal: E 2.4.1-4; G 2.9 (2026: E 2.13-14; G 2.9)
-- Grain: one item per charge of a work, a quote, or the cap on a change.

with works as (
    select * from {{ ref('int_works__works') }}
    where is_sound and priced_on is not null
),

standard as (
    select
        works.work_id,
        -- A change is also priced as a new connection with a removal, which is the most that it may cost.
        works.kind = 'change' and charges.component not in ('connection_change', 'paving') as is_cap,
        charges.component,
        case charges.component
            when 'new_connection_length' then works.extra_m when 'paving' then works.paving_m else 1
        end as quantity,
        charges.component = 'removal' and works.is_removal_free as is_free,
        charges.component = 'removal' and works.kind = 'removal' and works.pays_removal_up_front as is_prepaid
    from works
    inner join (
        values
        ('new', 'new_connection'),
        ('new', 'new_connection_length'),
        ('new', 'paving'),
        ('new', 'removal'),
        ('change', 'connection_change'),
        ('change', 'paving'),
        ('change', 'new_connection'),
        ('change', 'new_connection_length'),
        ('change', 'removal'),
        ('removal', 'removal'),
        ('switch_off', 'switch_off'),
        ('switch_on', 'switch_on')
    ) as charges (kind, component) on works.kind = charges.kind
    where case
        when works.kind = 'removal' and (works.is_removal_free or works.pays_removal_up_front) then true
        when works.is_bespoke then false
        when works.kind = 'new' then charges.component != 'removal' or works.pays_removal_up_front
        when works.kind = 'change' and charges.component not in ('connection_change', 'paving') then true
        else not works.has_estimate
    end
),

charged as (
    select
        work_id,
        is_cap,
        component,
        quantity,
        work_id as line_ref,
        case when is_free or is_prepaid then 0 end as given_rate,
        case when is_free or is_prepaid then 'EUR' end as given_unit,
        case
            when is_free then 'Removal was free of charge on this day'
            when is_prepaid then 'Removal was paid with the temporary connection'
        end as given_source,
        cast(null as string) as note
    from standard
    where quantity > 0
    union all
    select
        costs.work_id,
        false as is_cap,
        'quoted_work' as component,
        costs.quantity,
        costs.line_ref,
        costs.unit_cost_eur as given_rate,
        'EUR/unit' as given_unit,
        costs.input_place as given_source,
        costs.description as note
    from {{ ref('int_works__costs') }} as costs
    inner join works on costs.work_id = works.work_id
    where not (works.kind = 'removal' and (works.is_removal_free or works.pays_removal_up_front))
)

select
    case when charged.is_cap then 'cap ' || works.work_id else works.case_id end as case_id,
    works.commodity,
    works.operator_key,
    {{ month_start('works.priced_on') }} as month,
    works.priced_on as first_day,
    works.priced_on as last_day,
    charged.component,
    'works' as segment,
    coalesce(works.category, 'works') as category,
    works.capacity as band_capacity,
    case
        when charged.component = 'quoted_work' then 'works.quote'
        when works.kind = 'new' and charged.component != 'removal' then 'works.new_connection'
        else 'works.change_and_removal'
    end as rule_id,
    charged.quantity,
    charged.line_ref,
    charged.given_rate,
    charged.given_unit,
    charged.given_source,
    charged.note
from charged
inner join works on charged.work_id = works.work_id
