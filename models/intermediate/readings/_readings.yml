models:
  - name: int_readings__electricity_file_days
    description: One row per file, connection and day part. Its masks show gaps and duplicates exactly.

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
