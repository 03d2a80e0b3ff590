models:
  - name: int_readings__coverage
    description: One row per meter with readings, with their first and last day.

  - name: int_readings__electricity_days
    config: {tags: [nettarief_electricity]}
    description: One row per connection and day part, with energy in Wh and peak codes.

  - name: int_readings__electricity_details
    config: {tags: [nettarief_electricity]}
    description: One row per connection, day part and file whose single readings are needed.

  - name: int_readings__electricity_file_days
    config: {tags: [nettarief_electricity]}
    description: One row per file, connection and day part, with its totals, time windows, peaks and masks.

  - name: int_readings__electricity_loads
    config: {tags: [nettarief_electricity]}
    description: One row per connection and quarter-hour of the days with single readings, in watts.

  - name: int_readings__electricity_peaks
    config: {tags: [nettarief_electricity]}
    description: One row per connection with a request and day part or month, with its peak in kW.

  - name: int_readings__electricity_quarter_hours
    config: {tags: [nettarief_electricity]}
    description: One row per connection and quarter-hour whose single readings are needed, plus the unusable readings.

  - name: int_readings__electricity_shared_days
    config: {tags: [nettarief_electricity]}
    description: One row per connection and day part that lies in several files.

  - name: int_readings__gas_details
    config: {tags: [nettarief_gas]}
    description: One row per connection, part and file whose single readings are needed.

  - name: int_readings__gas_file_parts
    config: {tags: [nettarief_gas]}
    description: One row per file, connection and part of four gas days.

  - name: int_readings__gas_hour_calendar
    config: {tags: [nettarief_gas]}
    description: One row per hour, with its gas day and the factors for the reduction of gas readings.

  - name: int_readings__gas_hours
    config: {tags: [nettarief_gas]}
    description: One row per connection and hour whose single readings are needed, plus the unusable readings.

  - name: int_readings__gas_parts
    config: {tags: [nettarief_gas]}
    description: One row per connection and part, over all files.

  - name: int_readings__gas_shared_parts
    config: {tags: [nettarief_gas]}
    description: One row per connection and part that lies in several files.

  - name: int_readings__quarter_hour_calendar
    config: {tags: [nettarief_electricity]}
    description: One row per quarter-hour, with the factors that the reduction of readings multiplies by.

  - name: int_readings__suspects
    description: One row per conflicting or unusable reading.

  - name: int_readings__electricity_months
    config: {tags: [nettarief_electricity, nettarief_monthly_figures]}
    description: One row per connection and month with given figures.
