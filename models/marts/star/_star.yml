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

  - name: dim_accounts
    description: >-
      One row per account that any fact names. A connection is described by its latest register row.
    data_tests:
      - star_joins: {arguments: {dimension: dim_accounts}, config: {tags: [star]}}
    columns:
      - name: account_id
        data_type: string
        description: The EAN, group id or shipper.
      - name: kind
        data_type: string
        description: connection, group or shipper; other if the register does not have it.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: customer
        data_type: string
        description: Who holds the contract.
      - name: supplier
        data_type: string
        description: A connection's energy supplier.
      - name: segment
        data_type: string
        description: A connection's segment.
      - name: category
        data_type: string
        description: A connection's tariff category.
      - name: group_id
        data_type: string
        description: The group that a connection is a member of.
