{{ config(materialized='view') }}

with rules as (
    select
        rule_id,
        law,
        article,
        article_2026,
        summary,
        interpretation as reading,
        models,
        tests,
        cast(null as string) as reason
    from {{ ref('rules') }}
    union all
    select
        rule_id,
        law,
        article,
        article_2026,
        summary,
        null as reading,
        'none' as models,
        'none' as tests,
        reason
    from {{ ref('rules_left_out') }}
)

select
    rules.*,
    rules.reason is null as is_implemented,
    renumbering.valid_from as article_2026_from
from rules
inner join {{ ref('legal_parameters') }} as renumbering
    on renumbering.name = 'codes_renumbered' and renumbering.value = 1
