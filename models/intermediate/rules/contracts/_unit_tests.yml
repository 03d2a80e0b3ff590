unit_tests:
  - name: a_value_below_a_raised_contract_is_a_lowering
    description: >-
      A peak of 450 kW on 10 February raises a contract of 400 from 1 February. The 420 that the
      register gives from April is then a lowering, and the 500 from June a rise.
    model: int_electricity__runs
    given:
      - input: ref('int_electricity__contract_usage')
        format: csv
        rows: |
          account_id,tenure_start,run_start,may_rise,contracted_kw,counting_peak_kw,counting_peak_at
          a,2020-01-01,2020-01-01,true,400,450,2026-02-10 12:00:00
          a,2020-01-01,2026-04-01,true,420,300,2026-04-10 08:00:00
          a,2020-01-01,2026-06-01,true,500,300,2026-06-10 08:00:00
    expect:
      format: csv
      rows: |
        run_start,previous_kw,is_lowering,last_rise_day
        2020-01-01,,false,
        2026-04-01,450,true,2026-02-01
        2026-06-01,420,false,2026-02-01

  - name: an_hour_above_the_threshold_is_an_overrun
    description: >-
      G 2.35(7) knows no margin: 100.0001 on a contract of 100 is an overrun. An operator with a threshold of 102% lets
      102 pass. A day contract of 20 adds to what is allowed.
    model: int_gas__judged_peaks
    given:
      - input: ref('int_gas__peaks')
        format: csv
        rows: |
          row_id,operator_key,terms_from,contracted_m3h,day_m3h,peak_m3h
          1,strict,2026-01-01,100,,100
          2,strict,2026-01-01,100,,100.0001
          3,mild,2026-01-01,100,,102
          4,mild,2026-01-01,100,,102.0001
          5,strict,2026-01-01,100,20,120
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,gas_overrun_threshold
          strict,2026-01-01,1
          mild,2026-01-01,1.02
    expect:
      format: csv
      rows: |
        row_id,is_overrun
        1,false
        2,true
        3,false
        4,true
        5,false
