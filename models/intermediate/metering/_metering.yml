models:
  - name: int_electricity__contract_usage
    config: {tags: [nettarief_electricity]}
    description: One row per transport contract and period, with what was measured in it.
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
      - {name: kwh, description: '{{ doc("kwh") }}'}
      - {name: normal_kwh, description: '{{ doc("normal_kwh") }}'}
      - {name: quarters_missing, description: '{{ doc("quarters_missing") }}'}
      - {name: is_monthly, description: '{{ doc("is_monthly") }}'}
      - {name: is_in_doubt, description: '{{ doc("is_in_doubt") }}'}
      - {name: rests_on_invoice, description: '{{ doc("rests_on_invoice") }}'}
      - {name: peak_kw, description: '{{ doc("peak_kw") }}'}
      - {name: peak_at, description: '{{ doc("peak_at") }}'}
      - {name: peak_source_id, description: '{{ doc("peak_source_id") }}'}
      - {name: weighted_peak_kw, description: '{{ doc("weighted_peak_kw") }}'}
      - {name: weighted_peak_at, description: '{{ doc("weighted_peak_at") }}'}
      - {name: weighted_peak_source_id, description: '{{ doc("weighted_peak_source_id") }}'}
      - {name: counting_peak_kw, description: '{{ doc("counting_peak_kw") }}'}
      - {name: counting_peak_at, description: '{{ doc("counting_peak_at") }}'}
      - {name: first_year_peak_kw, description: '{{ doc("first_year_peak_kw") }}'}
      - {name: first_year_peak_at, description: '{{ doc("first_year_peak_at") }}'}

  - name: int_electricity__contract_weeks
    config: {tags: [nettarief_electricity]}
    description: One row per contract period and week of the 600-hour tariff, with what was measured in it.
    columns:
      - {name: contract_row_id, description: '{{ doc("contract_row_id") }}'}
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: week_end, description: '{{ doc("week_end") }}'}
      - {name: quarters_missing, description: '{{ doc("quarters_missing") }}'}
      - {name: has_conflict, description: '{{ doc("has_conflict") }}'}
      - {name: is_in_doubt, description: '{{ doc("is_in_doubt") }}'}
      - {name: peak_kw, description: '{{ doc("peak_kw") }}'}
      - {name: peak_at, description: '{{ doc("peak_at") }}'}
      - {name: peak_source_id, description: '{{ doc("peak_source_id") }}'}
      - {name: weighted_peak_kw, description: '{{ doc("weighted_peak_kw") }}'}
      - {name: weighted_peak_at, description: '{{ doc("weighted_peak_at") }}'}
      - {name: weighted_peak_source_id, description: '{{ doc("weighted_peak_source_id") }}'}

  - name: int_electricity__doubtful_peaks
    config: {tags: [nettarief_electricity]}
    description: One row per contract and moment of a peak that cannot raise it for good.

  - name: int_electricity__joint_peaks
    config: {tags: [nettarief_electricity]}
    description: One row per group or set of links and day part, with peak codes.

  - name: int_electricity__meter_usage
    config: {tags: [nettarief_electricity]}
    description: One row per register row and period, with what was measured in it.
    columns:
      - {name: run_anniversary, description: '{{ doc("run_anniversary") }}'}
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
      - {name: quarters_read, description: '{{ doc("quarters_read") }}'}
      - {name: quarters_expected, description: '{{ doc("quarters_expected") }}'}
      - {name: quarters_missing, description: '{{ doc("quarters_missing") }}'}
      - {name: figures_from, description: '{{ doc("figures_from") }}'}
      - {name: is_hourly, description: '{{ doc("is_hourly") }}'}
      - {name: has_conflict, description: '{{ doc("has_conflict") }}'}
      - {name: is_impossible, description: '{{ doc("is_impossible") }}'}
      - {name: is_in_doubt, description: '{{ doc("is_in_doubt") }}'}
      - {name: rests_on_invoice, description: '{{ doc("rests_on_invoice") }}'}
      - {name: kwh, description: '{{ doc("kwh") }}'}
      - {name: normal_kwh, description: '{{ doc("normal_kwh") }}'}
      - {name: inductive_kvarh, description: '{{ doc("inductive_kvarh") }}'}
      - {name: capacitive_kvarh, description: '{{ doc("capacitive_kvarh") }}'}
      - {name: peak_kw, description: '{{ doc("peak_kw") }}'}
      - {name: peak_at, description: '{{ doc("peak_at") }}'}
      - {name: peak_source_id, description: '{{ doc("peak_source_id") }}'}
      - {name: weighted_peak_kw, description: '{{ doc("weighted_peak_kw") }}'}
      - {name: weighted_peak_at, description: '{{ doc("weighted_peak_at") }}'}
      - {name: weighted_peak_source_id, description: '{{ doc("weighted_peak_source_id") }}'}
      - {name: counting_peak_kw, description: '{{ doc("counting_peak_kw") }}'}
      - {name: counting_peak_at, description: '{{ doc("counting_peak_at") }}'}
      - {name: first_year_peak_kw, description: '{{ doc("first_year_peak_kw") }}'}
      - {name: first_year_peak_at, description: '{{ doc("first_year_peak_at") }}'}
      - {name: other_peak_kw, description: '{{ doc("other_peak_kw") }}'}
      - {name: feed_in_kwh, description: '{{ doc("feed_in_kwh") }}'}

  - name: int_electricity__short_days
    config: {tags: [nettarief_electricity]}
    description: One row per connection and billed day that lacks readings.

  - name: int_gas__blocks
    config: {tags: [nettarief_gas]}
    description: One row per telemetry register row and block of gas days, with peak codes.

  - name: int_gas__months
    config: {tags: [nettarief_gas]}
    description: One row per telemetry register row and billed month, with what was measured in it.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: ean, description: '{{ doc("ean") }}'}
      - {name: contracted_m3h, description: '{{ doc("contracted_m3h") }}'}
      - {name: capacity_m3h, description: '{{ doc("capacity_m3h") }}'}
      - {name: has_remote_meter, description: '{{ doc("has_remote_meter") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: last_day, description: '{{ doc("last_day") }}'}
      - {name: m3, description: '{{ doc("m3") }}'}
      - {name: peak_m3h, description: '{{ doc("peak_m3h") }}'}
      - {name: measured_m3h, description: '{{ doc("measured_m3h") }}'}
      - {name: peak_at, description: '{{ doc("peak_at") }}'}
      - {name: figures_from, description: '{{ doc("figures_from") }}'}
      - {name: has_doubtful_figure, description: '{{ doc("has_doubtful_figure") }}'}
      - {name: hours_read, description: '{{ doc("hours_read") }}'}
      - {name: hours_expected, description: '{{ doc("hours_expected") }}'}
      - {name: has_conflict, description: '{{ doc("has_conflict") }}'}
      - {name: is_impossible, description: '{{ doc("is_impossible") }}'}
      - {name: lacks_calorific_value, description: '{{ doc("lacks_calorific_value") }}'}
      - {name: is_provisional, description: '{{ doc("is_provisional") }}'}

  - name: int_gas__peaks
    config: {tags: [nettarief_gas]}
    description: One row per telemetry register row and month, and one per gas day with a day contract.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: ean, description: '{{ doc("ean") }}'}
      - {name: holder, description: '{{ doc("holder") }}'}
      - {name: operator_key, description: '{{ doc("operator_key") }}'}
      - {name: terms_from, description: '{{ doc("terms_from") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: contract_day, description: '{{ doc("contract_day") }}'}
      - {name: contracted_m3h, description: '{{ doc("contracted_m3h") }}'}
      - {name: day_m3h, description: '{{ doc("day_m3h") }}'}
      - {name: hours_read, description: '{{ doc("hours_read") }}'}
      - {name: m3, description: '{{ doc("m3") }}'}
      - {name: measured_m3h, description: '{{ doc("measured_m3h") }}'}
      - {name: mj_per_m3, description: '{{ doc("mj_per_m3") }}'}
      - {name: peak_m3h, description: '{{ doc("peak_m3h") }}'}
      - {name: peak_at, description: '{{ doc("peak_at") }}'}
      - {name: peak_source_id, description: '{{ doc("peak_source_id") }}'}
      - {name: has_conflict, description: '{{ doc("has_conflict") }}'}
      - {name: is_impossible, description: '{{ doc("is_impossible") }}'}
      - {name: is_peak_in_doubt, description: '{{ doc("is_peak_in_doubt") }}'}
      - {name: figures_from, description: '{{ doc("figures_from") }}'}

  - name: int_electricity__monthly_usage
    config: {tags: [nettarief_electricity, nettarief_monthly_figures]}
    description: One row per meter period and month with given figures.

  - name: int_monthly__low_figures
    config: {tags: [nettarief_monthly_figures]}
    description: One row per connection and month whose given figures may be a thousand times too low.

  - name: int_gas__monthly_peaks
    config: {tags: [nettarief_gas, nettarief_monthly_figures]}
    description: One row per telemetry register row and month with a given peak.

  - name: int_electricity__meter_readings
    config: {tags: [nettarief_electricity]}
    description: One row per register row, period and month with readings, with energy in Wh and peak codes.

  - name: int_electricity__window_usage
    config: {tags: [nettarief_electricity]}
    description: One row per register row, period, month and time window, with the offtake in that window.
    columns:
      - {name: case_id, description: '{{ doc("case_id") }}'}
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: time_window, description: '{{ doc("time_window") }}'}
      - {name: window_kwh, description: '{{ doc("window_kwh") }}'}

  - name: int_electricity__small_cases
    config: {tags: [nettarief_electricity]}
    description: One row per small case and billed period. What it says of gaps and doubt is about the whole month.
    columns:
      - {name: case_id, description: '{{ doc("case_id") }}'}
      - {name: operator_key, description: '{{ doc("operator_key") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: band_capacity, description: '{{ doc("band_capacity") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: last_day, description: '{{ doc("last_day") }}'}
      - {name: calculation_kw, description: '{{ doc("calculation_kw") }}'}
      - {name: is_metered, description: '{{ doc("is_metered") }}'}
      - {name: is_production_only, description: '{{ doc("is_production_only") }}'}
      - {name: kwh, description: '{{ doc("kwh") }}'}
      - {name: has_readings, description: '{{ doc("has_readings") }}'}
      - {name: quarters_missing, description: '{{ doc("quarters_missing") }}'}
      - {name: is_in_doubt, description: '{{ doc("is_in_doubt") }}'}

  - name: int_electricity__member_loads
    config: {tags: [nettarief_electricity]}
    description: One row per member of a group and quarter-hour, with its offtake less feed-in, at least 0.

  - name: int_gas__day_peaks
    config: {tags: [nettarief_gas]}
    description: One row per telemetry register row and gas day with readings.
