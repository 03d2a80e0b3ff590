models:
  - name: nettarief_time_spine
    description: One row per day of this century. MetricFlow needs one such model in a project.
    config:
      enabled: "{{ var('nettarief_time_spine', var('nettarief_metrics', true)) | as_bool }}"
    time_spine: {standard_granularity_column: day}
    columns:
      - {name: day, granularity: day, description: The day.}
