models:
  - name: int_electricity__classes
    config: {tags: [nettarief_electricity]}
    description: One row per class of electricity connection and period, with its segment and category.
    data_tests:
      - unique_key: {arguments: {key: [class_key, valid_from]}}
    columns:
      - {name: class_key, description: '{{ doc("class_key") }}'}
      - {name: operator_key, description: '{{ doc("operator_key") }}'}
      - {name: valid_from, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, description: '{{ doc("valid_to") }}'}
      - {name: is_metered, description: '{{ doc("is_metered") }}'}
      - {name: is_production_only, description: '{{ doc("is_production_only") }}'}
      - {name: calculation_kw, description: '{{ doc("calculation_kw") }}'}
      - {name: contracted_kw, description: '{{ doc("contracted_kw") }}'}
      - {name: capacity_kva, description: '{{ doc("capacity_kva") }}'}
      - {name: segment, description: '{{ doc("segment") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: category_reason, description: '{{ doc("category_reason") }}'}

  - name: int_electricity__connection_periods
    config: {tags: [nettarief_electricity]}
    description: One row per large connection and billed period, with what decides its connection fee.

  - name: int_electricity__contract_periods
    config: {tags: [nettarief_electricity]}
    description: One row per transport contract and period.
    data_tests:
      - unique_key: {arguments: {key: [account_id, first_day]}}
    columns:
      - {name: contract_row_id, description: '{{ doc("contract_row_id") }}'}
      - {name: operator_key, description: '{{ doc("operator_key") }}'}
      - {name: period_start, description: '{{ doc("period_start") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: last_day, description: '{{ doc("last_day") }}'}
      - {name: is_billed, description: '{{ doc("is_billed") }}'}
      - {name: is_joint, description: '{{ doc("is_joint") }}'}
      - {name: is_group, description: '{{ doc("is_group") }}'}
      - {name: meter_count, description: '{{ doc("meter_count") }}'}
      - {name: capacity_kva, description: '{{ doc("capacity_kva") }}'}
      - {name: terms_from, description: '{{ doc("terms_from") }}'}
      - {name: lowering_months, description: '{{ doc("lowering_months") }}'}
      - {name: grid_level, description: '{{ doc("grid_level") }}'}
      - {name: single_rate, description: '{{ doc("single_rate") }}'}
      - {name: requested_from, description: '{{ doc("requested_from") }}'}
      - {name: block_hours_per_day, description: '{{ doc("block_hours_per_day") }}'}
      - {name: account_id, description: '{{ doc("account_id") }}'}
      - {name: holder, description: '{{ doc("holder") }}'}
      - {name: contracted_kw, description: '{{ doc("contracted_kw") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: is_category_fixed, description: '{{ doc("is_category_fixed") }}'}
      - {name: has_max_600_hours, description: '{{ doc("has_max_600_hours") }}'}
      - {name: is_in_congestion_area, description: '{{ doc("is_in_congestion_area") }}'}
      - {name: is_offshore, description: '{{ doc("is_offshore") }}'}
      - {name: stated_right, description: '{{ doc("stated_right") }}'}
      - {name: non_firm_offered, description: '{{ doc("non_firm_offered") }}'}
      - {name: timed_rights_offered, description: '{{ doc("timed_rights_offered") }}'}
      - {name: transport_right, description: '{{ doc("transport_right") }}'}
      - {name: is_new_holder, description: '{{ doc("is_new_holder") }}'}
      - {name: is_new_value, description: '{{ doc("is_new_value") }}'}
      - {name: tenure_start, description: '{{ doc("tenure_start") }}'}
      - {name: run_start, description: '{{ doc("run_start") }}'}
      - {name: no_rise_reason, description: '{{ doc("no_rise_reason") }}'}
      - {name: overrun_reach, description: '{{ doc("overrun_reach") }}'}
      - {name: may_rise, description: '{{ doc("may_rise") }}'}
      - {name: is_weekly, description: '{{ doc("is_weekly") }}'}
      - {name: lowering_asked_on, description: '{{ doc("lowering_asked_on") }}'}
      - {name: run_anniversary, description: '{{ doc("run_anniversary") }}'}

  - name: int_electricity__holds
    config: {tags: [nettarief_electricity]}
    description: One row per reason to hold an electricity account.

  - name: int_electricity__meter_periods
    config: {tags: [nettarief_electricity]}
    description: One row per register row and period, with the contract that its transport is billed to.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: ean, description: '{{ doc("ean") }}'}
      - {name: operator_key, description: '{{ doc("operator_key") }}'}
      - {name: period_start, description: '{{ doc("period_start") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: last_day, description: '{{ doc("last_day") }}'}
      - {name: is_billed, description: '{{ doc("is_billed") }}'}
      - {name: is_joint, description: '{{ doc("is_joint") }}'}
      - {name: segment, description: '{{ doc("segment") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: capacity_kva, description: '{{ doc("capacity_kva") }}'}
      - {name: calculation_kw, description: '{{ doc("calculation_kw") }}'}
      - {name: is_metered, description: '{{ doc("is_metered") }}'}
      - {name: impossible_load_factor, description: '{{ doc("impossible_load_factor") }}'}
      - {name: contracted_kw, description: '{{ doc("contracted_kw") }}'}
      - {name: grid_level, description: '{{ doc("grid_level") }}'}
      - {name: is_production_only, description: '{{ doc("is_production_only") }}'}
      - {name: normal_from, description: '{{ doc("normal_from") }}'}
      - {name: normal_until, description: '{{ doc("normal_until") }}'}
      - {name: schedule, description: '{{ doc("schedule") }}'}
      - {name: group_id, description: '{{ doc("group_id") }}'}
      - {name: group_row_id, description: '{{ doc("group_row_id") }}'}
      - {name: is_group_held, description: '{{ doc("is_group_held") }}'}
      - {name: joined_to, description: '{{ doc("joined_to") }}'}
      - {name: is_link, description: '{{ doc("is_link") }}'}
      - {name: contract_row_id, description: '{{ doc("contract_row_id") }}'}

  - name: int_electricity__register_rows
    config: {tags: [nettarief_electricity]}
    description: One row per electricity register row, cut where a granted request changes it.

  - name: int_electricity__metered_register
    config: {tags: [nettarief_electricity]}
    description: One row per register row of a large connection, or a small one with readings, that is not held.
