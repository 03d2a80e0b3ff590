select
    rule_id,
    law,
    article,
    article_2026,
    summary,
    reading,
    models,
    tests
from {{ ref('rules') }}
