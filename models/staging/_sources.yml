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
      - {name: electricity_connections, description: The electricity register.}
      - {name: electricity_readings, description: Electricity readings.}
      - {name: electricity_usage, description: Monthly figures of electricity.}
      - {name: electricity_groups, description: Group transport agreements.}
      - {name: electricity_exemptions, description: Exempt peaks and requested reactive energy.}
      - {name: gas_connections, description: The gas register.}
      - {name: gas_links, description: Further links of gas connections.}
      - {name: gas_readings, description: Hourly gas readings.}
      - {name: gas_peaks, description: Monthly peaks of gas.}
      - {name: gas_usage, description: Gas use between meter readings.}
      - {name: gas_profile_fractions, description: Hourly fractions of gas profiles.}
      - {name: gas_calorific_values, description: Calorific values per station and month.}
      - {name: gas_day_contracts, description: Day contracts.}
      - {name: gas_interruptions, description: Requests to interrupt.}
      - {name: transmission_revenues, description: Allowed revenue per year.}
      - {name: transmission_points, description: Entry and exit points per year.}
      - {name: transmission_reference_prices, description: Published reference prices.}
      - {name: transmission_bookings, description: Booked capacity.}
      - {name: transmission_flows, description: Hourly flows of shippers.}
      - {name: transmission_needs, description: Capacity that shippers need per month.}
      - {name: regional_exit_plans, description: Planned capacity of regional exits.}
      - {name: regional_exit_capacities, description: Regional exit capacity per shipper.}
      - {name: processing_contracts, description: Contracts for processing gas.}
      - {name: processing_costs, description: Yearly costs of those contracts.}
      - {name: processing_volumes, description: Gas processed per month.}
      - {name: cost_pools, description: Costs to recover.}
      - {name: grid_flows, description: The keys of the cascade.}
      - {name: volume_forecasts, description: Forecast volumes.}
      - {name: maximum_tariffs, description: Maximum rates.}
      - {name: connection_works, description: Works on connections.}
      - {name: work_costs, description: Their estimates.}
      - {name: bespoke_agreements, description: Upkeep of bespoke connections.}
      - {name: price_indices, description: Index levels per year.}
      - {name: restitution_claims, description: Newcomers on existing lines.}
      - {name: change_requests, description: Requests for another category or contract.}
      - {name: advances, description: Monthly advances.}
      - {name: supplier_bankruptcies, description: Bankrupt suppliers.}
      - {name: supplier_remittances, description: What suppliers paid.}
      - {name: received_invoices, description: Invoice lines to check.}
      - {name: line_names, description: The user's names of invoice lines.}
      - {name: parties, description: Details for invoices and quotes.}
      - {name: ledger_lines, description: The lines of the ledger.}
      - {name: ledger_invoices, description: The invoices of the ledger.}
      - {name: ledger_vat, description: Their VAT per rate.}
      - {name: ledger_parties, description: Their parties.}
      - {name: ledger_articles, description: The articles that they cite.}
