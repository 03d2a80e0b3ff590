{{ stack(
    [
        ref('int_audit__rate_measures'),
        ref('int_electricity__measures'),
        ref('int_gas__measures'),
        ref('int_transmission__measures'),
    ],
    {'check_id': 'string', 'label': 'string', 'value': 'double'}
) }}
