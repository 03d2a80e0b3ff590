# A project that installs nettarief. Some of its names are those of the package, which must not mind.
name: host
profile: host

flags:
  send_anonymous_usage_stats: false

vars:
  nettarief_source_schema: metering
  nettarief_first_month: "2026-01"
  nettarief_last_month: "2026-12"

models:
  host:
    +schema: marts
    +materialized: table
