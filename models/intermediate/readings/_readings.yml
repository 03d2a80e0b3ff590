models:
  - name: int_readings__coverage
    description: One row per meter with readings, with their first and last day.

  - name: int_readings__electricity_closed_spans
    description: One row per connection and span that is billed from its totals alone.

  - name: int_readings__electricity_cut_spans
    description: One row per connection and span in which something changes, or a rule needs single readings.

  - name: int_readings__electricity_days
    description: One row per connection and day part or closed span, with energy in Wh and peak codes.

  - name: int_readings__electricity_details
    description: One row per connection, day part and file whose single readings are needed.

  - name: int_readings__electricity_file_days
    description: One row per file, connection and day part of the open spans.

  - name: int_readings__electricity_file_spans
    description: One row per file, connection and span, which is a week or what one month has of it.

  - name: int_readings__electricity_loads
    description: One row per connection and quarter-hour of the days with single readings, in watts.

  - name: int_readings__electricity_open_spans
    description: One row per connection, span and file that is needed day by day.

  - name: int_readings__electricity_peaks
    description: One row per connection and day part or closed span, with its peak in kW.

  - name: int_readings__electricity_quarter_hours
    description: One row per connection and quarter-hour whose single readings are needed, plus the unusable readings.

  - name: int_readings__electricity_shared_days
    description: One row per connection and day part that lies in several files.

  - name: int_readings__electricity_shared_spans
    description: One row per connection and span that lies in several files.

  - name: int_readings__electricity_spans
    description: One row per connection and span over all files, and whether it has each quarter-hour once.

  - name: int_readings__electricity_wanted_days
    description: One row per connection and day on which a rule needs single readings.

  - name: int_readings__gas_details
    description: One row per connection, part and file whose single readings are needed.

  - name: int_readings__gas_file_parts
    description: One row per file, connection and part of four gas days.

  - name: int_readings__gas_hour_calendar
    description: One row per hour, with its gas day and the factors for the reduction of gas readings.

  - name: int_readings__gas_hours
    description: One row per connection and hour whose single readings are needed, plus the unusable readings.

  - name: int_readings__gas_parts
    description: One row per connection and part, over all files.

  - name: int_readings__gas_shared_parts
    description: One row per connection and part that lies in several files.

  - name: int_readings__quarter_hour_calendar
    description: One row per quarter-hour, with the factors that the reduction of readings multiplies by.

  - name: int_readings__span_calendar
    description: One row per span, with what its complete readings reduce to.

  - name: int_readings__suspects
    description: One row per conflicting or unusable reading.

  - name: int_readings__electricity_months
    description: One row per connection and month with given figures.
