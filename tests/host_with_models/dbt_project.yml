# A project whose inputs are its own models, and which has a rule and items of its own. Its profile is that of ../host.
name: host
profile: host

flags:
  send_anonymous_usage_stats: false

vars:
  nettarief_first_month: "2026-01"
  nettarief_last_month: "2026-01"
  nettarief_electricity_connections: "{{ ref('sites') }}"
  nettarief_electricity_connections_columns: {ean: site_code, contracted_kw: agreed_kw}
  nettarief_electricity_readings: "{{ ref('meter_values') }}"
  nettarief_tariffs: "{{ ref('my_rates') }}"
  nettarief_rules: {int_electricity__month_peak_items: whole_peaks}
  nettarief_items: [transformer_rent]

models:
  host:
    +materialized: table
