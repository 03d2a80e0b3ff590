{#
    The documented joins: each dimension's key, and the columns of each mart that refer to it. The relationship tests,
    the manual, dim_dates, dim_accounts and the indexes in PostgreSQL all follow this. Columns that make one key together
    have a comma between them.
#}
{% macro star() %}
    {% set line, days = 'month first_day last_day', 'first_day last_day' %}
    {{ return({
        'dim_dates': {'key': 'day', 'facts': {
            'fct_booking_advice': 'first_day',
            'fct_charges': line,
            'fct_contract_advice': days ~ ' earliest_day',
            'fct_derived_tariffs': 'valid_from valid_to',
            'fct_findings': 'month',
            'fct_fuse_advice': days,
            'fct_gas_annual_use': days,
            'fct_gas_usage_monthly': 'month',
            'fct_group_shares': 'month',
            'fct_invoice_articles': 'article_2026_from',
            'fct_invoice_checks': 'month',
            'fct_invoice_lines': 'invoice_date ' ~ line,
            'fct_invoice_parties': 'frozen_on',
            'fct_invoices': 'invoice_date',
            'fct_issues': 'invoice_date first_month through_month',
            'fct_journal': 'posted_on month',
            'fct_lost_revenue': days,
            'fct_lost_revenue_days': line,
            'fct_lost_revenue_remittances': 'month',
            'fct_missing_rates': days,
            'fct_overruns': 'month',
            'fct_payment_schedules': 'due_on',
            'fct_processing_tariffs': 'first_month',
            'fct_quote_lines': 'work_date priced_on',
            'fct_quotes': 'work_date priced_on',
            'fct_regional_exit_prices': 'month',
            'fct_requests': 'received_on effective_on assess_by answer_by answered_on',
            'fct_restitutions': 'shared_on due_on',
            'fct_revenue_bridge': 'month',
            'fct_revenue_monthly': 'month',
            'fct_transmission_prices': 'month',
            'fct_usage_monthly': 'month',
        }, 'history': {'fct_charge_changes': 'month'}},
        'dim_accounts': {'key': 'account_id', 'facts': {
            'dim_connections': 'ean group_id',
            'fct_advance_settlements': 'ean',
            'fct_booking_advice': 'shipper',
            'fct_booking_savings': 'shipper',
            'fct_charges': 'account_id',
            'fct_contract_advice': 'ean',
            'fct_findings': 'account_id',
            'fct_fuse_advice': 'ean',
            'fct_gas_annual_use': 'ean',
            'fct_gas_usage_monthly': 'ean',
            'fct_group_shares': 'group_id ean',
            'fct_invoice_checks': 'account_id',
            'fct_invoice_lines': 'account_id',
            'fct_lost_revenue_days': 'account_id',
            'fct_overruns': 'account_id',
            'fct_payment_schedules': 'ean',
            'fct_processing_tariffs': 'shipper',
            'fct_quote_lines': 'ean',
            'fct_quotes': 'ean',
            'fct_requests': 'ean',
            'fct_restitutions': 'ean',
            'fct_usage_monthly': 'ean',
        }, 'history': {'fct_charge_changes': 'account_id'}},
        'dim_connections': {'key': 'connection_id', 'facts': {}.fromkeys(
            ['fct_charges', 'fct_contract_advice', 'fct_fuse_advice', 'fct_gas_usage_monthly', 'fct_usage_monthly'],
            'connection_id'
        )},
        'dim_components': {'key': 'commodity,component', 'facts': {}.fromkeys(
            ['fct_charges', 'fct_invoice_lines', 'fct_revenue_bridge', 'fct_revenue_monthly'], 'commodity,component'
        ), 'history': {'fct_charge_changes': 'commodity,component'}},
        'dim_rules': {'key': 'rule_id', 'facts': {}.fromkeys(
            ['fct_charges', 'fct_invoice_lines', 'fct_quote_lines', 'fct_requests', 'fct_revenue_monthly'], 'rule_id'
        )},
        'fct_invoices': {'key': 'invoice_id', 'facts': {}.fromkeys(
            ['fct_invoice_lines', 'fct_invoice_parties', 'fct_invoice_vat', 'fct_journal'], 'invoice_id'
        )},
        'dim_refreshes': {'key': 'refresh_id', 'facts': {}, 'history': {
            'fct_charge_changes': 'refresh_id', 'fct_check_history': 'refresh_id',
        }},
    }) }}
{% endmacro %}


{# The values that refer to a dimension, as one column `value`. Those of the facts in `covered` are known to be there. #}
{% macro referred_to(dimension, covered) %}
    {%- for fact, columns in star()[dimension].facts.items() if fact not in covered %}
    {%- for column in columns.split() %}
    select {{ column }} as value from {{ ref(fact) }} {{ 'union all' if not loop.last }}
    {%- endfor %}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{% endmacro %}


{# The values of a fact's `columns` that the dimension lacks. #}
{% macro unmatched(fact, columns, dimension, key) %}
    select distinct {{ key_of(columns.split(',')) }} as value from {{ fact }} as fact
    where {{ columns.split(',') | last }} is not null and not exists (
        select 1 from {{ dimension }} as dimension
        where {% for column in columns.split(',') %}
            {{ 'and' if not loop.first }} fact.{{ column }} = dimension.{{ key.split(',')[loop.index0] }}
        {%- endfor %}
    )
{% endmacro %}
