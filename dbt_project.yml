name: nettarief
version: "0.1.0"
profile: nettarief
require-dbt-version: [">=1.11.0", "<1.12.0"]

test-paths: [tests/dbt]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false

models:
  nettarief:
    +file_format: parquet
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: intermediate
      +materialized: table
    marts:
      +schema: marts
      +materialized: table
      +contract:
        enforced: true

seeds:
  nettarief:
    +schema: seeds
    +file_format: parquet
