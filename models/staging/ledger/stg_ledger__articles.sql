select
    first_invoice_id,
    last_invoice_id,
    rule_id,
    article,
    article_2026,
    article_2026_from
from {{ input_table('ledger_articles') }}
