models:
  - name: fct_contract_advice
    description: >-
      One row per customer of a large electricity or telemetry gas connection, or of a group. Where there is no
      advice, the advised columns and the savings are empty, and no_advice_reason says why.
    columns:
      - name: ean
        data_type: string
        description: The connection or group.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: connection_id
        data_type: bigint
        description: Its last register row, in dim_connections.
      - name: customer
        data_type: string
        description: Who holds it.
      - name: first_day
        data_type: date
        description: The first billed day; the saving is that of a change of contract on that day.
      - name: last_day
        data_type: date
        description: The last billed day.
      - name: category
        data_type: string
        description: The category that is billed last.
      - name: contracted_capacity
        data_type: decimal(18, 4)
        description: The register's last contract, in kW or m³(n)/h.
      - name: peak
        data_type: decimal(18, 4)
        description: The highest peak that counts for the contract.
      - name: operating_hours
        data_type: decimal(18, 1)
        description: kWh over peak kW, scaled to a year (bedrijfstijd).
      - name: advised_category
        data_type: string
        description: The category of the advised contract.
      - name: advised_capacity
        data_type: decimal(18, 4)
        description: The lawful contract that would have cost least; the register's own if none is cheaper.
      - name: advised_600_hours
        data_type: boolean
        description: Whether the advice is under the 600-hour tariff.
      - name: qualifies_for_600_hours
        data_type: boolean
        description: Whether its hours and level would allow that tariff.
      - name: billed_eur
        data_type: decimal(18, 2)
        description: What was billed for transport in those days.
      - name: saving_eur
        data_type: decimal(18, 2)
        description: What the advice would have saved in those days. Negative if the load needs a dearer contract.
      - name: yearly_saving_eur
        data_type: decimal(18, 2)
        description: That saving, scaled to a year by days.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: margin_percent
        data_type: decimal(18, 2)
        description: The parameter advice_margin_percent. Above 0, the advice covers the peak plus this.
      - name: headroom
        data_type: decimal(18, 4)
        description: The advised capacity less the peak.
      - name: earliest_day
        data_type: date
        description: The first day of a month after the billed days on which the change is allowed. Empty without one, or if the contract has ended.
      - name: later_peak
        data_type: string
        description: What a peak above the advised contract would do.
      - name: caveats
        data_type: string
        description: What to weigh before following the advice.
      - name: no_advice_reason
        data_type: string
        description: Why there is no advice.
      - name: capacity_with_day_contracts
        data_type: decimal(18, 4)
        description: >-
          For gas, the yearly contract if day contracts cover the days above it. Empty unless that saves more.
      - name: day_contract_days
        data_type: int
        description: The gas days that would have needed a day contract.
      - name: highest_day_contract
        data_type: decimal(18, 4)
        description: The largest of them, in m³(n)/h.
      - name: saving_with_day_contracts_eur
        data_type: decimal(18, 2)
        description: What that would have saved against the bill, with foresight of each day's peak.

  - name: fct_fuse_advice
    config: {tags: [nettarief_electricity]}
    description: One row per register row of a small connection whose readings fit a smaller fuse that costs less.
    columns:
      - name: ean
        data_type: string
        description: The connection.
      - name: connection_id
        data_type: bigint
        description: Its register row, in dim_connections.
      - name: customer
        data_type: string
        description: Who holds it.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: first_day
        data_type: date
        description: The first billed day.
      - name: last_day
        data_type: date
        description: The last billed day.
      - name: category
        data_type: string
        description: The category that is billed.
      - name: peak_kw
        data_type: decimal(18, 3)
        description: The highest interval, of offtake or feed-in, over all phases together.
      - name: margin_percent
        data_type: decimal(18, 2)
        description: The parameter advice_margin_percent.
      - name: advised_category
        data_type: string
        description: The smallest three-phase category that carries the peak and the margin.
      - name: advised_kva
        data_type: decimal(18, 4)
        description: What that fuse carries with equal load on each phase.
      - name: billed_eur
        data_type: decimal(18, 2)
        description: What was billed in those days.
      - name: saving_eur
        data_type: decimal(18, 2)
        description: What the smaller fuse would have saved in those days.
      - name: caveats
        data_type: string
        description: What to weigh before following the advice.
