{{ stack_accounts([ref('int_electricity__accounts')]) }}
