seeds:
  - name: holidays
    description: >-
      Public holidays, by date or by distance from Easter Sunday. All count for the weighted peak and for deadlines;
      those with has_low_hours also have low hours all day.
    config:
      column_types:
        name: string
        month: int
        day: int
        days_after_easter: int
        has_low_hours: boolean
        valid_from: date
        valid_to: date
        source: string

  - name: normal_hours
    description: Schedules of normal hours (normaaluren) on working days, in Dutch local time.
    config:
      column_types:
        schedule: string
        from_hour: int
        until_hour: int
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [schedule]}}

  - name: day_starts
    description: The local hour at which a gas day and a week of the 600-hour tariff start.
    config:
      column_types:
        name: string
        hour: int
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [name]}}

  - name: peak_weights
    description: The factor of each hour for the weighted peak of EHS and HS. Hour 1 is 00:00 to 01:00.
    config:
      column_types:
        day_type: string
        month: int
        hour: int
        factor: decimal(18, 2)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [day_type, month, hour]}}
