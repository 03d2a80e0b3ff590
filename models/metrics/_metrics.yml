# Operator, category and component are entities, so that metrics of different marts can be grouped by them together.
semantic_models:
  - name: network_charge
    description: What is due.
    model: ref('nettarief', 'fct_revenue_monthly')
    config: &unless_turned_off {enabled: "{{ var('nettarief_metrics', true) | as_bool }}"}
    primary_entity: network_charge
    defaults: {agg_time_dimension: billed_month}
    entities:
      - {name: operator, type: foreign}
      - {name: category, type: foreign}
      - {name: component, type: foreign}
    dimensions:
      - &month {name: billed_month, expr: month, type: time, type_params: {time_granularity: month}}
      - {name: commodity, type: categorical}
      - {name: segment, type: categorical}
      - {name: status, type: categorical}
    measures:
      - {name: network_charges_eur, agg: sum, expr: amount_eur}
      - {name: network_overrun_eur, agg: sum, expr: overrun_eur}

  - name: network_invoice_line
    description: What was invoiced, by the month that it was for.
    model: ref('nettarief', 'fct_invoice_lines')
    config: *unless_turned_off
    primary_entity: network_invoice_line
    defaults: {agg_time_dimension: billed_month}
    entities:
      - {name: operator, type: foreign}
      - {name: category, type: foreign}
      - {name: component, type: foreign}
    dimensions:
      - *month
      - {name: commodity, type: categorical}
      - {name: segment, type: categorical}
    measures:
      - {name: network_invoiced_eur, agg: sum, expr: amount_eur}

  - name: network_usage
    description: What electricity meters measured.
    model: ref('nettarief', 'fct_usage_monthly')
    config: *unless_turned_off
    primary_entity: network_usage
    defaults: {agg_time_dimension: billed_month}
    entities:
      - {name: operator, type: foreign}
      - {name: category, type: foreign}
    dimensions:
      - *month
      - {name: ean, type: categorical}
    measures:
      - {name: network_energy_kwh, agg: sum, expr: offtake_kwh}
      - {name: network_peak_kw, agg: max, expr: peak_kw}
      - name: network_contracted_kw
        agg: sum
        expr: contracted_kw
        non_additive_dimension: {name: billed_month, window_choice: max}

  - name: network_gas_usage
    description: What gas meters measured.
    model: ref('nettarief', 'fct_gas_usage_monthly')
    config: *unless_turned_off
    primary_entity: network_gas_usage
    defaults: {agg_time_dimension: billed_month}
    entities:
      - {name: operator, type: foreign}
      - {name: category, type: foreign}
    dimensions:
      - *month
      - {name: ean, type: categorical}
    measures:
      - {name: network_gas_m3, agg: sum, expr: offtake_m3}

  - name: network_finding
    description: What the last build reported.
    model: ref('nettarief', 'fct_findings')
    config: *unless_turned_off
    primary_entity: network_finding
    defaults: {agg_time_dimension: billed_month}
    entities:
      - {name: operator, type: foreign}
    dimensions:
      - *month
      - {name: code, type: categorical}
      - {name: severity, type: categorical}
      - {name: commodity, type: categorical}
    measures:
      - {name: network_open_findings, agg: sum, expr: 1}

metrics:
  - name: network_charges_eur
    label: Network charges
    description: The amount that is due, without VAT. Provisional lines count.
    type: simple
    type_params: {measure: network_charges_eur}
    config: *unless_turned_off

  - name: network_invoiced_eur
    label: Network charges invoiced
    description: The amount in the ledger, less credits, without VAT.
    type: simple
    type_params: {measure: network_invoiced_eur}
    config: *unless_turned_off

  - name: network_overrun_eur
    label: Overrun cost
    description: Gas overruns, and what the further kW of a raised electricity contract cost.
    type: simple
    type_params: {measure: network_overrun_eur}
    config: *unless_turned_off

  - name: network_energy_kwh
    label: Metered kWh
    description: The offtake of electricity connections with readings.
    type: simple
    type_params: {measure: network_energy_kwh}
    config: *unless_turned_off

  - name: network_gas_m3
    label: Metered gas
    description: The offtake of telemetry connections, in m³.
    type: simple
    type_params: {measure: network_gas_m3}
    config: *unless_turned_off

  - name: network_peak_kw
    label: Highest peak
    description: The highest quarter-hour of any one connection, in kW.
    type: simple
    type_params: {measure: network_peak_kw}
    config: *unless_turned_off

  - name: network_contracted_kw
    label: Contracted kW
    description: The sum of the connections' contracts in the register, in the last month of the selection.
    type: simple
    type_params: {measure: network_contracted_kw}
    config: *unless_turned_off

  - name: network_open_findings
    label: Open findings
    description: The number of errors and warnings. One that concerns all months has no month.
    type: simple
    type_params: {measure: network_open_findings}
    config: *unless_turned_off
