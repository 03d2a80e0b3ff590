models:
  - name: int_register__connections
    description: One row per register row of either commodity, with its category and whether it is held.

  - name: int_register__keys
    description: One row per register row, with its lasting id.

  - name: int_register__shared_cases
    description: One row per class, billed period and stretch. `is_first` marks one row of each class and period.

  - name: int_register__stretches
    description: One to three rows per register row that is billed with its class.
