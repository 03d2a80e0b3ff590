models:
  - name: fct_contract_advice
    description: >-
      One row per customer of a large electricity or telemetry gas connection whose billed months are all complete and
      priced. Groups, joined links and rights without a contracted charge are left out.
    columns:
      - name: ean
        data_type: string
        description: The connection.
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
        description: The first billed day; the advice is a change of contract on that day.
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
        description: What the advice would have saved in those days.
      - name: yearly_saving_eur
        data_type: decimal(18, 2)
        description: That saving, scaled to a year by days.
      - name: operator
        data_type: string
        description: The grid operator.
