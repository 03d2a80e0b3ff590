models:
  - name: fct_lost_revenue
    config: {tags: [nettarief_bankruptcy]}
    description: One row per bankrupt supplier, operator and commodity (gederfde inkomsten).
    columns:
      - name: supplier
        data_type: string
        description: The bankrupt supplier.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: first_day
        data_type: date
        description: The window's first day.
      - name: last_day
        data_type: date
        description: Its last day.
      - name: connection_days
        data_type: bigint
        description: The days of small connections in it.
      - name: obligation_eur
        data_type: decimal(18, 2)
        description: Their periodic charges, summed from fct_lost_revenue_days.
      - name: remitted_eur
        data_type: decimal(18, 2)
        description: What was paid for them, summed from fct_lost_revenue_remittances.
      - name: lost_eur
        data_type: decimal(18, 2)
        description: The difference, at least 0.
      - name: settlement_year
        data_type: int
        description: The tariff year in which it may be recovered.
      - name: is_complete
        data_type: boolean
        description: False while a finding says that part of the window is not billed.

  - name: fct_lost_revenue_days
    config: {tags: [nettarief_bankruptcy]}
    description: One row per charge line with days in a bankruptcy's window.
    columns:
      - name: supplier
        data_type: string
        description: The bankrupt supplier.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: account_id
        data_type: string
        description: The connection.
      - name: month
        data_type: date
        description: The line's month.
      - name: first_day
        data_type: date
        description: Its first day.
      - name: last_day
        data_type: date
        description: Its last day.
      - name: component
        data_type: string
        description: Its component.
      - name: line_ref
        data_type: string
        description: Its link, if it is of a further one.
      - name: category
        data_type: string
        description: Its category.
      - name: days_inside
        data_type: int
        description: Its days in the window.
      - name: line_eur
        data_type: decimal(18, 2)
        description: The whole line, as in fct_charges.
      - name: obligation_eur
        data_type: decimal(18, 2)
        description: The line worked out for those days alone.

  - name: fct_lost_revenue_remittances
    config: {tags: [nettarief_bankruptcy]}
    description: One row per remittance of a bankrupt supplier, also outside the window.
    columns:
      - name: supplier
        data_type: string
        description: The bankrupt supplier.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: month
        data_type: date
        description: The month paid for.
      - name: paid_eur
        data_type: decimal(18, 2)
        description: The remittance.
      - name: month_inside_eur
        data_type: decimal(18, 2)
        description: That month's obligation inside the window.
      - name: month_whole_eur
        data_type: decimal(18, 2)
        description: That month's whole obligation.
      - name: remitted_eur
        data_type: decimal(18, 2)
        description: The part of the remittance that counts.
      - name: source_name
        data_type: string
        description: The input file.
      - name: source_row
        data_type: bigint
        description: The row in that file.

  - name: fct_bankruptcy_settlements
    config: {tags: [nettarief_bankruptcy]}
    description: One row per complete bankruptcy, commodity and step.
    columns:
      - name: supplier
        data_type: string
        description: The bankrupt supplier.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: step
        data_type: string
        description: settlement of the loss, or refund of what the estate paid.
      - name: year
        data_type: int
        description: The tariff year that it goes into.
      - name: total_eur
        data_type: decimal(18, 2)
        description: The amount of all operators together; negative for a refund.
      - name: consumers
        data_type: bigint
        description: The small consumers that share it.
      - name: consumers_from
        data_type: string
        description: forecast if volume_forecasts has that year; else register, on the last billed day.
      - name: per_consumer_eur
        data_type: decimal(18, 4)
        description: The equal amount, cut off at four decimals.
      - name: settled_eur
        data_type: decimal(18, 2)
        description: That amount x the consumers.
      - name: statement_year
        data_type: int
        description: For a refund, the year in which the trustee's statement is due.
