models:
  - name: fct_gas_usage_monthly
    config: {tags: [nettarief_gas]}
    description: One row per telemetry connection and billed gas month.
    columns:
      - name: ean
        data_type: string
        description: The connection.
      - name: month
        data_type: date
        description: The first day of the month.
      - name: connection_id
        data_type: bigint
        description: Its last register row in that month, in dim_connections.
      - name: offtake_m3
        data_type: decimal(18, 3)
        description: Normal m³ as measured.
      - name: peak_m3h
        data_type: decimal(18, 4)
        description: The highest hour, corrected to 35.17 MJ.
      - name: peak_at_local
        data_type: timestamp without time zone
        description: The start of that hour on the Dutch clock.
      - name: contracted_m3h
        data_type: decimal(18, 4)
        description: The register's highest contract in that month.
      - name: hours_read
        data_type: int
        description: Hours that have a reading.
      - name: hours_expected
        data_type: int
        description: Hours that the register covers.
      - name: operator
        data_type: string
        description: The grid operator on the last of those days.
      - name: category
        data_type: string
        description: The category on that day.
      - name: figures_from
        data_type: string
        description: The rows with the monthly figures that are billed. Empty where interval readings are.

  - name: fct_gas_annual_use
    config: {tags: [nettarief_gas]}
    description: One row per period in gas_usage, with the standard annual use (SJV) that it gives.
    columns:
      - name: ean
        data_type: string
        description: The connection.
      - name: first_day
        data_type: date
        description: The period's first gas day.
      - name: last_day
        data_type: date
        description: Its last gas day.
      - name: profile
        data_type: string
        description: The connection's profile.
      - name: normal_m3
        data_type: decimal(18, 4)
        description: The use in m³(n; 35.17).
      - name: fraction
        data_type: decimal(18, 10)
        description: The sum of the profile's fractions; empty if hours are missing.
      - name: annual_m3
        data_type: decimal(18, 3)
        description: The use divided by that sum.
      - name: is_latest
        data_type: boolean
        description: Whether it is the period that classes a register row without annual_m3.
