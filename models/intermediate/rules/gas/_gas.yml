models:
  - name: int_gas__day_items
    config: {tags: [nettarief_gas]}
    description: One item per day contract and gas day, and per overrun of such a day.

  - name: int_gas__interruption_items
    config: {tags: [nettarief_gas]}
    description: One item per instalment of a discount, and per month with a surcharge.

  - name: int_gas__overrun_items
    config: {tags: [nettarief_gas]}
    description: One item per telemetry register row and billed period of a year with an overrun.

  - name: int_gas__overruns
    config: {tags: [nettarief_gas]}
    description: One row per telemetry register row and billed month of a year with an overrun.

  - name: int_gas__periodic_items
    config: {tags: [nettarief_gas]}
    description: One item per class, period and component.

  - name: int_gas__profile_users
    config: {tags: [nettarief_gas]}
    description: One row per profile user.
