models:
  - name: int_readings__electricity_file_spans
    description: One row per file, connection and span, which is a week or its piece of one month.

  - name: int_readings__electricity_shared_spans
    description: One row per connection and span that lies in several files.

  - name: int_readings__electricity_spans
    description: One row per connection and span over all files, and whether it has each quarter-hour once.

  - name: int_readings__electricity_open_spans
    description: One row per connection, span and file that is needed day by day.

  - name: int_readings__electricity_closed_spans
    description: One row per connection and span that is billed from its totals alone.

  - name: int_readings__electricity_file_days
    description: One row per file, connection and day part of the open spans.

  - name: int_readings__electricity_shared_days
    description: One row per connection and day part that lies in several files.

  - name: int_readings__electricity_details
    description: One row per connection, day part and file whose single readings are needed.

  - name: int_readings__electricity_quarter_hours
    description: One row per connection and quarter-hour of those days, plus the unusable readings.

  - name: int_readings__gas_file_parts
    description: One row per file, connection and part of four gas days.

  - name: int_readings__gas_shared_parts
    description: One row per connection and part that lies in several files.

  - name: int_readings__gas_parts
    description: One row per connection and part, over all files.

  - name: int_readings__gas_details
    description: One row per connection, part and file whose single readings are needed.

  - name: int_readings__gas_hours
    description: One row per connection and hour of those parts, plus the unusable readings.
