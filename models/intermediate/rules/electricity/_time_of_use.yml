models:
  - name: int_electricity__time_of_use_items
    description: One item per small case, period and component of the proposed time-of-use tariff.
    config: {tags: [nettarief_electricity]}

unit_tests:
  - name: a_household_pays_a_share_of_its_capacity_and_its_weighted_kwh
    description: >-
      A quarter of 4 kW stays, beside 200 weighted kWh. Gaps make those provisional. Without readings, or at an
      operator that has not switched it on, the rule bills nothing.
    model: int_electricity__time_of_use_items
    given:
      - input: ref('int_electricity__small_cases')
        format: csv
        rows: |
          case_id,operator_key,month,first_day,calculation_kw,is_production_only,has_readings,quarters_missing,is_in_doubt
          whole,with,2026-03-01,2026-03-01,4,false,true,0,false
          gaps,with,2026-03-01,2026-03-01,4,false,true,8,false
          unread,with,2026-03-01,2026-03-01,4,false,false,,false
          other,without,2026-03-01,2026-03-01,4,false,true,0,false
      - input: ref('int_electricity__window_usage')
        format: csv
        rows: |
          case_id,first_day,time_window,window_kwh
          whole,2026-03-01,time_of_use,200
          whole,2026-03-01,standard,150
          gaps,2026-03-01,time_of_use,190
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,time_of_use,time_of_use_capacity_share
          with,2026-01-01,1,0.25
          without,2026-01-01,0,0.25
    expect:
      format: csv
      rows: |
        case_id,component,quantity,share_numerator,is_provisional,finding_code
        whole,capacity,4,25000000,false,
        whole,energy_weighted,200,,false,
        gaps,capacity,4,25000000,false,
        gaps,energy_weighted,190,,true,missing_readings
        unread,energy_weighted,,,,rule_not_applied
