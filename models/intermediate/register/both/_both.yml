models:
  - name: int_register__connections
    description: One row per register row of electricity or gas, as classed.

  - name: int_register__patterns
    description: One row per pattern of stretches and billed period.
    columns:
      - {name: pattern_id, description: '{{ doc("pattern_id") }}'}
      - {name: class_key, description: '{{ doc("class_key") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: period_start, description: '{{ doc("period_start") }}'}
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: last_day, description: '{{ doc("last_day") }}'}

  - name: int_register__stretches
    description: Up to three rows per small electricity register row or gas link, each with its pattern.
