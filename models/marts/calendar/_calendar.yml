models:
  - name: dim_dates
    description: One row per day, from over a year before the billed period to just after it.
    columns:
      - name: day
        data_type: date
        description: The date.
        data_tests:
          - unique
      - name: month
        data_type: date
        description: The first day of its month.
      - name: year
        data_type: int
        description: Its calendar year.
      - name: iso_week
        data_type: int
        description: Its week; week 1 holds the year's first Thursday.
      - name: iso_weekday
        data_type: int
        description: 1 is Monday.
      - name: holiday
        data_type: string
        description: The public holiday on it, if any.
      - name: is_working_day
        data_type: boolean
        description: Monday to Friday, and no holiday.
      - name: has_normal_hours
        data_type: boolean
        description: Whether it has normal hours (normaaluren).
      - name: quarter_hours
        data_type: int
        description: 92, 96 or 100.
      - name: is_billed
        data_type: boolean
        description: Whether it lies in the billed period.
