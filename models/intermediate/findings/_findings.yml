models:
  - name: int_audit__input_findings
    description: One row per finding on what the loader could not read.

  - name: int_audit__measures
    description: One row per value that Great Expectations checks against its range in the expectations seed.

  - name: int_audit__rate_measures
    description: One row per measure of rates and parameters.

  - name: int_bankruptcy__findings
    config: {tags: [nettarief_bankruptcy]}
    description: One row per finding on a bankruptcy.

  - name: int_billing__findings
    description: One row per missing rate, and per fault in the given tariffs and parameters.

  - name: int_billing__unused_rates
    description: One row per operator or category in the given tariffs that nothing has.

  - name: int_electricity__contract_findings
    config: {tags: [nettarief_electricity]}
    description: One row per finding on electricity contracts and their overruns.

  - name: int_electricity__measures
    config: {tags: [nettarief_electricity]}
    description: One row per measure of electricity seeds, input and charges.

  - name: int_electricity__reading_findings
    config: {tags: [nettarief_electricity]}
    description: One row per finding on electricity readings.

  - name: int_electricity__register_findings
    config: {tags: [nettarief_electricity]}
    description: One row per finding on the electricity register, groups and links.

  - name: int_gas__measures
    config: {tags: [nettarief_gas]}
    description: One row per measure of gas seeds and input.

  - name: int_gas__reading_findings
    config: {tags: [nettarief_gas]}
    description: One row per finding on gas readings.

  - name: int_gas__register_findings
    config: {tags: [nettarief_gas]}
    description: One row per finding on the gas register and the tables that refer to it.

  - name: int_setting__findings
    config: {tags: [nettarief_tariff_setting]}
    description: One row per finding on costs, flows and derived rates.

  - name: int_transmission__findings
    config: {tags: [nettarief_transmission]}
    description: One row per finding on transmission input.

  - name: int_transmission__measures
    config: {tags: [nettarief_transmission]}
    description: One row per measure of transmission seeds and prices.

  - name: int_works__findings
    config: {tags: [nettarief_works]}
    description: One row per fault in works, claims, agreements and requests.

  - name: int_monthly__findings
    config: {tags: [nettarief_monthly_figures]}
    description: One row per finding on monthly figures.

  - name: int_received__findings
    config: {tags: [nettarief_received_invoices]}
    description: One row per finding on received invoices.
