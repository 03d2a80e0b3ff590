models:
  - name: fct_usage_monthly
    config: {tags: [nettarief_electricity]}
    description: One row per measured electricity connection and billed month.
    columns:
      - name: ean
        data_type: string
        description: The connection.
      - name: month
        data_type: date
        description: The first day of the month.
      - name: connection_id
        data_type: bigint
        description: Its last register row in that month, in dim_connections.
      - name: offtake_kwh
        data_type: decimal(18, 3)
        description: Offtake (afname).
      - name: normal_hours_kwh
        data_type: decimal(18, 3)
        description: The part of it in normal hours.
      - name: feed_in_kwh
        data_type: decimal(18, 3)
        description: Feed-in (invoeding).
      - name: inductive_kvarh
        data_type: decimal(18, 3)
        description: Inductive reactive energy, less what the operator asked for.
      - name: capacitive_kvarh
        data_type: decimal(18, 3)
        description: Capacitive reactive energy, less what the operator asked for.
      - name: peak_kw
        data_type: decimal(18, 3)
        description: The highest interval's power, unweighted.
      - name: peak_at_local
        data_type: timestamp without time zone
        description: The start of that interval on the Dutch clock.
      - name: contracted_kw
        data_type: decimal(18, 3)
        description: The register's highest contract in that month.
      - name: quarter_hours_read
        data_type: int
        description: Quarter-hours that have a reading.
      - name: quarter_hours_expected
        data_type: int
        description: Quarter-hours that the register covers.
      - name: operator
        data_type: string
        description: The grid operator on the last of those days.
      - name: category
        data_type: string
        description: The category in the register on that day.
      - name: figures_from
        data_type: string
        description: The rows with the monthly figures that are billed. Empty where interval readings are.

  - name: fct_group_shares
    description: >-
      A group's charges, shared over its members to the cent. The operator bills the group; this is one way for the
      members to settle among themselves.
    config: {tags: [nettarief_electricity]}
    columns:
      - name: group_id
        data_type: string
        description: The group.
      - name: ean
        data_type: string
        description: The member.
      - name: month
        data_type: date
        description: The billed month.
      - name: component
        data_type: string
        description: What is charged.
      - name: amount_eur
        data_type: decimal(18, 2)
        description: The member's share, without VAT.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: status
        data_type: string
        description: final or provisional, as the group's lines are.
