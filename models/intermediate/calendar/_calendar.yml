models:
  - name: int_calendar__days
    description: One row per day, with its holiday.

  - name: int_calendar__hours
    description: >-
      One row per hour since 1970 in UTC, with what the Dutch clock and the codes make of it. Joining this is far
      cheaper than converting each reading's time zone.

  - name: int_calendar__quarter_hours
    description: One row per quarter-hour, with the factors that the reduction of readings multiplies by.

  - name: int_calendar__day_parts
    description: One row per day, and two per Monday, with its number of quarter-hours.

  - name: int_calendar__spans
    description: One row per week of the 600-hour tariff and month, with what its complete readings reduce to.

  - name: int_calendar__gas_hours
    description: One row per hour, with its gas day and the factors for the reduction of gas readings.

  - name: int_calendar__gas_days
    description: One row per gas day, with its 23, 24 or 25 hours.
