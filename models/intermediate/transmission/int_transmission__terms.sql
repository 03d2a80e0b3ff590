with terms as (
    {{ operator_terms([
        'entry_share', 'storage_discount', 'lng_discount', 'quarter_multiplier', 'month_multiplier', 'day_multiplier',
        'within_day_multiplier', 'interruptible_discount', 'wheeling_discount', 'transmission_overrun_threshold',
        'regional_exit_by_days',
    ]) }}
)

select * from terms
where operator_key = 'gts'
