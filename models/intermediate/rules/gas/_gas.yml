models:
  - name: int_gas__candidate_items
    description: One item per pattern of a gas candidate, register row and period.

  - name: int_gas__day_items
    description: One item per day contract and gas day, and per overrun of such a day.

  - name: int_gas__interruption_items
    description: One item per instalment of a discount, and per month with a surcharge.

  - name: int_gas__overrun_items
    description: One item per telemetry register row and billed period of a year with an overrun.

  - name: int_gas__overruns
    description: One row per telemetry register row and billed month of a year with an overrun.

  - name: int_gas__periodic_items
    description: One item per pattern, period and component.

  - name: int_gas__profile_users
    description: One row per profile user.
