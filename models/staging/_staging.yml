models:
  - name: stg_input__files
    description: One row per file or sheet that was read.

  - name: stg_input__period
    description: One row, with the first and last billed day.

  - name: stg_electricity__connections
    description: One row per register row, with defaults filled in.

  - name: stg_electricity__exemptions
    description: One row per exempt spell, in seconds since 1970.

  - name: stg_readings__electricity
    description: One row per reading as delivered, in whole Wh and varh.

  - name: stg_gas__connections
    description: One row per gas register row, with defaults filled in.

  - name: stg_readings__gas
    description: One row per gas reading as delivered, in whole litres.
