sources:
  - name: nettarief
    database: "{{ var('nettarief_source_database', target.database) if target.type != 'spark' else '' }}"
    schema: "{{ var('nettarief_source_schema', 'raw') }}"
    description: >-
      The input folder as `nettarief load` typed it, or a host project's tables. docs/input-tables.md lists each table's
      columns. The macro input_table gives both the same shape: every row has source_id and source_row, readings come as
      whole thousandths, and other tables keep their faulty rows, marked is_faulty.
    tables:
      - {name: input_files, description: One row per file or sheet that was read.}
      - {name: input_faults, description: One row per cell that could not be read.}
      - {name: input_notes, description: Files and columns that were not read.}
      - {name: billing_period, description: The first and last billed day.}
      - {name: tariffs, description: The user's rates.}
      - {name: parameters, description: The user's parameters.}
      - name: electricity_connections
        description: The electricity register.
        config: {tags: [nettarief_electricity]}
      - name: electricity_readings
        description: Electricity readings.
        config:
          tags: [nettarief_electricity]
          enabled: >-
            {{ (target.profile_name == 'nettarief' or (
              var('nettarief_source_schema', none) is not none and var('nettarief_electricity_readings', none) is none
            )) | as_bool }}
          loaded_at_query: "{{ nettarief.newest_reading(this) }}"
          freshness:
            warn_after: {count: "{{ var('nettarief_reading_hours', 48) | as_number }}", period: hour}
      - name: electricity_usage
        description: Monthly figures of electricity.
        config: {tags: [nettarief_electricity, nettarief_monthly_figures]}
      - name: electricity_groups
        description: Group transport agreements.
        config: {tags: [nettarief_electricity]}
      - name: electricity_exemptions
        description: Exempt peaks and requested reactive energy.
        config: {tags: [nettarief_electricity]}
      - name: gas_connections
        description: The gas register.
        config: {tags: [nettarief_gas]}
      - name: gas_links
        description: Further links of gas connections.
        config: {tags: [nettarief_gas]}
      - name: gas_readings
        description: Hourly gas readings.
        config:
          tags: [nettarief_gas]
          enabled: >-
            {{ (target.profile_name == 'nettarief' or (
              var('nettarief_source_schema', none) is not none and var('nettarief_gas_readings', none) is none
            )) | as_bool }}
          loaded_at_query: "{{ nettarief.newest_reading(this) }}"
          freshness:
            warn_after: {count: "{{ var('nettarief_reading_hours', 48) | as_number }}", period: hour}
      - name: gas_peaks
        description: Monthly peaks of gas.
        config: {tags: [nettarief_gas, nettarief_monthly_figures]}
      - name: gas_usage
        description: Gas use between meter readings.
        config: {tags: [nettarief_gas]}
      - name: gas_profile_fractions
        description: Hourly fractions of gas profiles.
        config: {tags: [nettarief_gas]}
      - name: gas_calorific_values
        description: Calorific values per station and month.
        config: {tags: [nettarief_gas]}
      - name: gas_day_contracts
        description: Day contracts.
        config: {tags: [nettarief_gas]}
      - name: gas_interruptions
        description: Requests to interrupt.
        config: {tags: [nettarief_gas]}
      - name: transmission_revenues
        description: Allowed revenue per year.
        config: {tags: [nettarief_transmission]}
      - name: transmission_points
        description: Entry and exit points per year.
        config: {tags: [nettarief_transmission]}
      - name: transmission_reference_prices
        description: Published reference prices.
        config: {tags: [nettarief_transmission]}
      - name: transmission_bookings
        description: Booked capacity.
        config: {tags: [nettarief_transmission]}
      - name: transmission_flows
        description: Hourly flows of shippers.
        config: {tags: [nettarief_transmission]}
      - name: transmission_needs
        description: Capacity that shippers need per month.
        config: {tags: [nettarief_transmission]}
      - name: regional_exit_plans
        description: Planned capacity of regional exits.
        config: {tags: [nettarief_transmission]}
      - name: regional_exit_capacities
        description: Regional exit capacity per shipper.
        config: {tags: [nettarief_transmission]}
      - name: processing_contracts
        description: Contracts for processing gas.
        config: {tags: [nettarief_transmission]}
      - name: processing_costs
        description: Yearly costs of those contracts.
        config: {tags: [nettarief_transmission]}
      - name: processing_volumes
        description: Gas processed per month.
        config: {tags: [nettarief_transmission]}
      - name: cost_pools
        description: Costs to recover.
        config: {tags: [nettarief_tariff_setting]}
      - name: grid_flows
        description: The keys of the cascade.
        config: {tags: [nettarief_tariff_setting]}
      - name: volume_forecasts
        description: Forecast volumes.
        config: {tags: [nettarief_tariff_setting]}
      - name: allowed_revenues
        description: Allowed revenues for transport.
        config: {tags: [nettarief_tariff_setting]}
      - name: maximum_tariffs
        description: Maximum rates.
        config: {tags: [nettarief_tariff_setting]}
      - name: connection_works
        description: Works on connections.
        config: {tags: [nettarief_works]}
      - name: work_costs
        description: Their estimates.
        config: {tags: [nettarief_works]}
      - name: bespoke_agreements
        description: Upkeep of bespoke connections.
        config: {tags: [nettarief_works]}
      - {name: price_indices, description: Index levels per year.}
      - name: restitution_claims
        description: Newcomers on existing lines.
        config: {tags: [nettarief_works]}
      - name: change_requests
        description: Requests for another category or contract.
        config: {tags: [nettarief_requests]}
      - name: advances
        description: Monthly advances.
        config: {tags: [nettarief_advances]}
      - name: supplier_bankruptcies
        description: Bankrupt suppliers.
        config: {tags: [nettarief_bankruptcy]}
      - name: supplier_remittances
        description: What suppliers paid.
        config: {tags: [nettarief_bankruptcy]}
      - name: received_invoices
        description: Invoice lines to check.
        config: {tags: [nettarief_received_invoices]}
      - name: line_names
        description: The user's names of invoice lines.
        config: {tags: [nettarief_received_invoices]}
      - {name: parties, description: Details for invoices and quotes.}
      - {name: ledger_accounts, description: The user's accounts for the journal.}
      - {name: acknowledgements, description: Findings that were looked into.}
      - {name: ledger_lines, description: The lines of the ledger.}
      - {name: ledger_invoices, description: The invoices of the ledger.}
      - {name: ledger_vat, description: Their VAT per rate.}
      - {name: ledger_parties, description: Their parties.}
      - {name: ledger_articles, description: The articles that they cite.}
      - {name: ledger_bookings, description: The accounts on which they are booked.}
      - {name: ledger_issues, description: The batches in which they were issued.}
