name: nettarief
version: "0.1.0"
profile: nettarief
require-dbt-version: [">=1.11.0", "<2.0.0"]

# `nettarief refresh` adds macros_refresh.
macro-paths: [macros, "{{ env_var('NETTARIEF_MORE_MACROS', 'none') }}"]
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
    metrics:
      +schema: metrics
      +materialized: view
    marts:
      +schema: marts
      +materialized: table
      +contract:
        enforced: true

# A host project, which has a profile of its own, gets none of these but the data tests in tests/dbt. dbt would run a
# test that is declared in YAML on the host's model of the same name.
data_tests:
  nettarief:
    +enabled: "{{ (target.profile_name == 'nettarief') | as_bool }}"

unit_tests:
  nettarief:
    +enabled: "{{ (target.profile_name == 'nettarief') | as_bool }}"

exposures:
  nettarief:
    +enabled: "{{ (target.profile_name == 'nettarief') | as_bool }}"

seeds:
  nettarief:
    +schema: seeds
    +file_format: parquet
