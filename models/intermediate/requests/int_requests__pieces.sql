-- The register rows that granted requests change, cut on the days that these take effect.
with register as (
    select * from {{ ref('int_requests__register') }}
),

applied as (
    select
        register.row_id,
        requests.kind,
        requests.request_id,
        requests.asked_value,
        requests.meter_type,
        requests.first_day as requested_from,
        greatest(requests.first_day, register.valid_from) as first_day,
        row_number() over (
            partition by register.row_id order by requests.first_day, requests.received_on, requests.row_id
        ) as turn
    from {{ ref('int_requests__outcomes') }} as requests
    inner join register
        on
            requests.ean = register.ean
            and requests.commodity = register.commodity
            and requests.kind = register.subject
            and requests.run_start = register.run_start
    where requests.outcome = 'granted' and requests.first_day <= register.valid_to
),

cuts as (
    select
        row_id,
        first_day
    from applied
    union
    select
        row_id,
        valid_from as first_day
    from register
    where row_id in (select applied.row_id from applied)
),

pieces as (
    select
        cuts.row_id,
        cuts.first_day,
        max(applied.requested_from) as requested_from,
        max_by(applied.asked_value, case when applied.kind = 'contract' then applied.turn end) as contracted,
        max_by(applied.meter_type, case when applied.kind = 'category' then applied.turn end) as meter_type
    from cuts
    left join applied on cuts.row_id = applied.row_id and cuts.first_day >= applied.first_day
    group by cuts.row_id, cuts.first_day
)

select
    *,
    -- A row_id counts its file's rows from 1, which leaves room above 100 million for the pieces.
    row_id + 100000000 * cast(row_number() over by_start - 1 as bigint) as piece_id,
    {{ add_days('lead(first_day) over by_start', -1) }} as last_day
from pieces
window by_start as (partition by row_id order by first_day)
