-- The accounts that are not billed, and why. Cells that the loader could not read have their own finding.
with register as (
    select * from {{ ref('int_gas__register_rows') }}
),

links as (
    select
        *,
        ean || ' link ' || link_id as link
    from {{ ref('stg_gas__links') }}
),

link_holds as (
    {{ register_holds('links', 'link') }}
),

incomplete as (
    select * from {{ ref('int_gas__classes') }}
    where category is null or (segment = 'telemetry' and contracted_m3h is null and pays_transport)
),

interruptions as (
    select * from {{ ref('stg_gas__interruptions') }}
),

holds as (
    {{ register_holds('register', 'ean') }}
    union all
    select distinct
        link_holds.code,
        links.ean as account_id,
        link_holds.message
    from link_holds
    inner join links on link_holds.account_id = links.link
    union all
    select distinct
        'invalid_value' as code,
        all_links.ean as account_id,
        {{ place('all_links') }} || case
            when incomplete.category is null
                then
                    ', column annual_m3: it is empty, and a meter up to 10 m3/h is classed on it. Fill it in, or give '
                    || 'a profile, a period in gas_usage, and gas_profile_fractions for every hour of that period.'
            else ', column contracted_m3h: it is empty, and a telemetry user needs it; fill it in.'
        end as message
    from {{ ref('int_gas__links') }} as all_links
    inner join incomplete
        on
            all_links.class_key = incomplete.class_key
            and {{ overlaps('all_links', 'incomplete.valid_from', 'incomplete.valid_to') }}
    where not all_links.is_faulty
    {% for table in [ref('stg_gas__day_contracts'), ref('stg_gas__usage')] %}
    union all
    select
        'invalid_value' as code,
        ean as account_id,
        case
            when not is_faulty then {{ place('spells') }} || ', column last_day: it is before first_day; correct it.'
        end as message
    from {{ table }} as spells
    where is_faulty or last_day < first_day
    {% endfor %}
    {% for rows in ['links', 'interruptions'] %}
    union all
    select
        'invalid_value' as code,
        ean as account_id,
        null as message
    from {{ rows }}
    where is_faulty
    {% endfor %}
    union all
    select
        'invalid_value' as code,
        ean as account_id,
        {{ listed(place('interruptions')) }} || ', column followed: they disagree on ' || {{ as_text('gas_day') }}
        || '; remove the wrong one.' as message
    from interruptions
    group by ean, gas_day
    having bool_or(followed) and not bool_and(followed)
    union all
    select distinct
        'invalid_value' as code,
        register.ean as account_id,
        {{ place('register') }} || ', column interruptible_m3h: it is empty, or the connection has no telemetry, but '
        || interruptions.source_name || ' has an interruption in this period; correct one of them.' as message
    from interruptions
    inner join register on interruptions.ean = register.ean and {{ in_force('register', 'interruptions.gas_day') }}
    where not register.is_faulty and (register.interruptible_m3h is null or not register.has_telemetry)
)

select * from holds
