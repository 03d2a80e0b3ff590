models:
  - name: int_advice__candidates
    config: {tags: [nettarief_electricity]}
    description: One row per advised electricity customer and lawful contract that may be the cheapest.

  - name: int_advice__gas_candidates
    config: {tags: [nettarief_gas]}
    description: One row per advised gas customer and contract that may be the cheapest.

  - name: int_advice__gas_quantities
    config: {tags: [nettarief_gas]}
    description: One row per gas candidate, and one per year in which it would be overrun.

  - name: int_advice__gas_tenures
    config: {tags: [nettarief_gas]}
    description: One row per customer of a telemetry connection.

  - name: int_advice__tenures
    config: {tags: [nettarief_electricity]}
    description: One row per customer of a large electricity connection or group.

  - name: int_electricity__cases
    config: {tags: [nettarief_electricity]}
    description: One row per period of a contract as registered, and as under each candidate.

  - name: int_advice__cases
    description: One row per candidate and case that is priced for it.

  - name: int_gas__day_cases
    config: {tags: [nettarief_gas]}
    description: One row per case and gas day with a day contract.

  - name: int_advice__gas_items
    config: {tags: [nettarief_gas]}
    description: One item per case of a gas candidate, register row and period.

  - name: int_advice__day_contracts
    config: {tags: [nettarief_gas]}
    description: One row per advised gas customer, register row and month with day contracts.

  - name: int_gas__day_contract_cases
    config: {tags: [nettarief_gas]}
    description: One row per case, day contract and gas day.

  - name: int_advice__fuses
    config: {tags: [nettarief_electricity]}
    description: One row per small connection whose readings allow a lower category.
