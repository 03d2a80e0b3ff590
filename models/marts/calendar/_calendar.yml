models:
  - name: dim_dates
    description: One row per day of the years in which any fact has a date. Outside 2000 to 2099, only those dates.
    data_tests:
      - star_joins: {arguments: {dimension: dim_dates}, config: {tags: [star]}}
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
