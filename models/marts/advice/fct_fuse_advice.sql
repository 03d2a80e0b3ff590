with billed as (
    select
        fuses.row_id,
        count(*) - count(lines.rate) as unpriced_count,
        sum(lines.amount_eur) as total_eur,
        bool_or(lines.tariff_evidence = 'estimate') as is_estimate
    from {{ ref('int_advice__fuses') }} as fuses
    inner join {{ ref('int_billing__lines') }} as lines on {{ own_case('fuses.row_id') }} = lines.pattern_id
    group by fuses.row_id
)

select
    fuses.ean,
    ids.connection_id,
    register.customer,
    operators.operator,
    fuses.first_day,
    fuses.last_day,
    fuses.category,
    cast(fuses.peak_kw as decimal(18, 3)) as peak_kw,
    cast(fuses.margin_percent as decimal(18, 2)) as margin_percent,
    fuses.advised_category,
    fuses.advised_kva,
    cast(billed.total_eur as decimal(18, 2)) as billed_eur,
    cast(billed.total_eur - tried.total_eur as decimal(18, 2)) as saving_eur,
    {{ remarks([
        ('true', 'Quarter-hours hide the load per phase and short surges: have those measured first.'),
        ('true', 'The one-off fee for changing the fuse is not included.'),
        ('fuses.is_hourly', 'The readings are hours, which hide more still.'),
        ('fuses.has_gaps', 'The readings have gaps, which may hide a higher peak.'),
        (
            day_count('fuses.first_day', 'fuses.last_day') ~ ' < 365',
            'It rests on less than a year, so other seasons may peak higher.',
        ),
        ('billed.is_estimate', 'The amounts rest on estimated rates.'),
    ]) }} as caveats
from {{ ref('int_advice__fuses') }} as fuses
inner join billed on fuses.row_id = billed.row_id
inner join {{ ref('int_advice__totals') }} as tried on fuses.candidate_id = tried.candidate_id
inner join {{ ref('int_electricity__metered_register') }} as register on fuses.row_id = register.row_id
left join {{ ref('int_register__keys') }} as ids on fuses.row_id = ids.row_id
left join {{ ref('int_reference__operators') }} as operators on fuses.operator_key = operators.operator_key
where billed.unpriced_count = 0 and tried.unpriced_count = 0 and tried.total_eur < billed.total_eur
