exposures:
  - name: portfolio
    label: Portfolio
    type: dashboard
    description: The board dashboards/1-portfolio.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('dim_connections')
      - ref('fct_charges')
      - ref('fct_contract_advice')
      - ref('fct_findings')
      - ref('fct_input_files')
      - ref('fct_invoice_checks')
      - ref('fct_revenue_bridge')
      - ref('fct_revenue_monthly')

  - name: connection
    label: Account
    type: dashboard
    description: The board dashboards/2-connection.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('dim_connections')
      - ref('dim_rules')
      - ref('fct_charges')
      - ref('fct_contract_advice')
      - ref('fct_findings')
      - ref('fct_fuse_advice')
      - ref('fct_gas_usage_monthly')
      - ref('fct_group_shares')
      - ref('fct_input_files')
      - ref('fct_invoice_checks')
      - ref('fct_invoice_lines')
      - ref('fct_invoices')
      - ref('fct_overruns')
      - ref('fct_usage_monthly')

  - name: cost_cascade
    label: Cost cascade
    type: dashboard
    description: The board dashboards/3-cost-cascade.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('fct_cost_allocation')
      - ref('fct_cost_cascade')
      - ref('fct_cost_flows')
      - ref('fct_costs')
      - ref('fct_derived_tariffs')
      - ref('fct_tariff_reconciliation')

  - name: transmission
    label: Transmission
    type: dashboard
    description: The board dashboards/4-transmission.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('fct_reference_prices')
      - ref('fct_transmission_prices')

  - name: savings
    label: Invoices and savings
    type: dashboard
    description: The board dashboards/5-savings.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('dim_connections')
      - ref('fct_booking_savings')
      - ref('fct_charges')
      - ref('fct_contract_advice')
      - ref('fct_findings')
      - ref('fct_fuse_advice')
      - ref('fct_input_files')
      - ref('fct_invoice_checks')

  - name: scenarios
    label: Scenarios
    type: dashboard
    description: The board dashboards/6-scenarios.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('fct_charges')
      - ref('fct_findings')

  - name: data_quality
    label: Data quality
    type: dashboard
    description: The board dashboards/7-data-quality.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('dim_connections')
      - ref('fct_charges')
      - ref('fct_checks')
      - ref('fct_findings')
      - ref('fct_input_files')
      - ref('fct_invoice_checks')
      - ref('fct_missing_rates')

  - name: accounts
    label: Accounts
    type: dashboard
    description: The board dashboards/8-accounts.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('dim_connections')
      - ref('fct_charges')
      - ref('fct_findings')
      - ref('fct_input_files')
      - ref('fct_invoice_checks')
      - ref('fct_revenue_monthly')

  - name: findings
    label: Findings
    type: dashboard
    description: The board dashboards/8-findings.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('dim_connections')
      - ref('fct_charges')
      - ref('fct_findings')
      - ref('fct_invoice_checks')

  - name: search
    label: Search
    type: dashboard
    description: The board dashboards/8-search.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('dim_connections')

  - name: contracts
    label: Cheaper contracts
    type: dashboard
    description: The board dashboards/8-contracts.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('fct_contract_advice')

  - name: differences
    label: Invoice differences
    type: dashboard
    description: The board dashboards/8-differences.yml.
    owner: {name: nettarief}
    depends_on:
      - ref('dim_connections')
      - ref('fct_charges')
      - ref('fct_findings')
      - ref('fct_input_files')
      - ref('fct_invoice_checks')
