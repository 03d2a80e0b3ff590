{{ stack_accounts([
    ref('int_electricity__accounts'),
    ref('int_gas__accounts'),
    ref('int_transmission__accounts'),
    ref('int_works__accounts'),
]) }}
