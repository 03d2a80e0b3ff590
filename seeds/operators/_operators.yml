seeds:
  - name: operator_tariffs
    description: >-
      Published rates without VAT, in the shape of the tariffs input, each with its source and evidence.
    config:
      column_types:
        operator: string
        commodity: string
        component: string
        category: string
        capacity_above: decimal(18, 4)
        capacity_up_to: decimal(18, 4)
        valid_from: date
        valid_to: date
        rate: decimal(18, 8)
        unit: string
        source: string
        evidence: string
    data_tests:
      - no_overlap: {arguments: {key: [operator, commodity, component, category, capacity_above]}}

  - name: operator_parameters
    description: Where an operator's limits or practice differ from legal_parameters.
    config:
      column_types:
        name: string
        operator: string
        value: decimal(18, 8)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [name, operator]}}

  - name: gas_fee_parts
    description: The two parts of a gas connection fee, beside the total that the operator's sheet prints.
    config:
      column_types:
        operator: string
        connection_type: string
        capacity_above: decimal(18, 4)
        capacity_up_to: decimal(18, 4)
        connection_point_eur: decimal(18, 2)
        remainder_eur: decimal(18, 2)
        printed_total_eur: decimal(18, 2)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [operator, connection_type, capacity_above]}}

  - name: operator_names
    description: The names and codes by which an operator is known. The EAN-13 codes agree in two public sources.
    config:
      column_types: {operator: string, name: string, kind: string}

  - name: sheet_rates
    description: The rates that every operator's yearly sheet has. `nettarief tariffs` lists which of them are missing.
    config:
      column_types: {commodity: string, grid: string, segment: string, category: string, component: string, unit: string}

  - name: line_names
    description: What operators call a component on their invoices, besides its name and Dutch term in components.
    config:
      column_types: {name: string, component: string}
