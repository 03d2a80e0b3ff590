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

  - name: time_windows
    description: >-
      The hours whose kWh a rule wants apart, in Dutch local time. A window has one or more rows, and its kWh are each
      hour's kWh times its weight; other hours weigh 0. `days` is all or working, and months may run past December.
      A window with the purpose normal_hours is a schedule of normal hours (normaaluren) that a connection can name.
    config:
      column_types:
        time_window: string
        purpose: string
        days: string
        first_month: int
        last_month: int
        from_hour: int
        until_hour: int
        weight: decimal(18, 2)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [time_window, days, first_month, from_hour]}}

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
