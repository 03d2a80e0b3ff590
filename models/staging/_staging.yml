models:
  - name: stg_accounting__parties
    description: One row per given operator, supplier or customer.

  - name: stg_accounting__received_invoices
    description: One row per line of a received invoice.

  - name: stg_accounting__supplier_bankruptcies
    description: One row per bankrupt supplier.

  - name: stg_accounting__supplier_remittances
    description: One row per payment of a supplier to an operator.

  - name: stg_billing__operator_names
    description: One row per spelling of a known operator, in lower case, with and without dots.

  - name: stg_billing__parameters
    description: One row per given parameter and period.

  - name: stg_billing__tariffs
    description: One row per given rate and period.

  - name: stg_electricity__connections
    description: One row per electricity register row, with defaults filled in.

  - name: stg_electricity__exemptions
    description: One row per exempt spell, in seconds since 1970.

  - name: stg_electricity__groups
    description: One row per period of a group transport agreement.

  - name: stg_gas__calorific_values
    description: One row per station and month.

  - name: stg_gas__connections
    description: One row per gas register row, with defaults filled in.

  - name: stg_gas__day_contracts
    description: One row per day contract.

  - name: stg_gas__interruptions
    description: One row per gas day on which a connection was asked to interrupt.

  - name: stg_gas__links
    description: One row per further link of a gas connection and period.

  - name: stg_gas__profile_fractions
    description: One row per gas profile and hour.

  - name: stg_gas__usage
    description: One row per connection and period between two meter readings.

  - name: stg_input__faults
    description: One row per cell that could not be read.

  - name: stg_input__files
    description: One row per file or sheet that was read.

  - name: stg_input__notes
    description: One row per file or column that was not read.

  - name: stg_input__period
    description: One row, with the first and last billed day.

  - name: stg_ledger__bookings
    description: One row per issue and account of the general ledger.

  - name: stg_ledger__issues
    description: One row per batch of the ledger.

  - name: stg_ledger__articles
    description: One row per rule that an issued invoice cites.

  - name: stg_ledger__invoices
    description: One row per issued invoice.

  - name: stg_ledger__lines
    description: One row per line of an issued invoice.

  - name: stg_ledger__parties
    description: One row per party of an issued invoice.

  - name: stg_ledger__vat
    description: One row per issued invoice and VAT rate.

  - name: stg_readings__electricity
    description: One row per electricity reading as delivered, in whole Wh and varh.

  - name: stg_readings__gas
    description: One row per gas reading as delivered, in whole litres.

  - name: stg_setting__allowed_revenues
    description: One row per allowed revenue.

  - name: stg_setting__cost_pools
    description: One row per cost to recover.

  - name: stg_setting__grid_flows
    description: One row per flow between two grid levels in a year.

  - name: stg_setting__maximum_tariffs
    description: One row per maximum rate.

  - name: stg_setting__volume_forecasts
    description: One row per forecast volume.

  - name: stg_transmission__bookings
    description: One row per booking.

  - name: stg_transmission__flows
    description: One row per shipper, point, direction and hour.

  - name: stg_transmission__needs
    description: One row per shipper, point, direction and month.

  - name: stg_transmission__points
    description: One row per point, direction and year.

  - name: stg_transmission__processing_contracts
    description: One row per processing contract.

  - name: stg_transmission__processing_costs
    description: One row per yearly cost of a processing contract.

  - name: stg_transmission__processing_volumes
    description: One row per processing contract and month.

  - name: stg_transmission__reference_prices
    description: One row per published reference price.

  - name: stg_transmission__regional_exit_capacities
    description: One row per shipper, regional exit, user type and month.

  - name: stg_transmission__regional_exit_plans
    description: One row per user type and month.

  - name: stg_transmission__revenues
    description: One row per year's allowed revenue.

  - name: stg_works__advances
    description: One row per advance paid.

  - name: stg_works__bespoke_agreements
    description: One row per agreement on a bespoke connection.

  - name: stg_works__change_requests
    description: One row per request for another category or contract.

  - name: stg_works__claims
    description: One row per restitution claim.

  - name: stg_works__costs
    description: One row per cost in an estimate.

  - name: stg_works__price_indices
    description: One row per price index and year.

  - name: stg_works__works
    description: One row per work on a connection.

  - name: stg_electricity__usage
    description: One row per connection and month with figures, from a table or an e-invoice.

  - name: stg_gas__peaks
    description: One row per gas connection and month with a given peak.

  - name: stg_accounting__acknowledgements
    description: One row per usable acknowledgement of a finding.

  - name: stg_accounting__ledger_accounts
    description: One row per readable row of the user's accounts.

  - name: stg_accounting__line_names
    description: One row per name of an invoice line that the user adds.
