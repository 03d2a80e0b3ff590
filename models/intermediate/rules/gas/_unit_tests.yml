unit_tests:
  - name: the_years_largest_gas_excess_counts_in_every_month
    description: >-
      G 2.35(7). On a contract of 100 m3/h, February peaks at 110 and March at 130. All of that year pays 30, January
      too. From April the contract is 120, which leaves 10. The next year pays nothing.
    model: int_gas__overruns
    given:
      - input: ref('int_gas__judged_peaks')
        format: csv
        rows: |
          ean,holder,month,contracted_m3h,peak_m3h,is_overrun
          a,c,2026-02-01,100,110,true
          a,c,2026-03-01,100,130,true
      - input: ref('int_gas__telemetry_register')
        format: csv
        rows: |
          row_id,ean,holder
          1,a,c
          2,a,c
      - input: ref('int_gas__months')
        format: csv
        rows: |
          row_id,month,contracted_m3h
          1,2026-01-01,100
          1,2026-02-01,100
          1,2026-03-01,100
          2,2026-04-01,120
          2,2027-01-01,120
    expect:
      format: csv
      rows: |
        month,excess_m3h
        2026-01-01,30
        2026-02-01,30
        2026-03-01,30
        2026-04-01,10

  - name: a_gas_day_costs_a_fifteenth_times_the_month_factor
    description: >-
      G 2.37(2a). A January day of 50 m3/h costs the yearly rate x 0.3 / 15. Its peak of 170 is 20 above the yearly
      contract of 100 and the day contract together, and those 20 cost the same.
    model: int_gas__day_items
    given:
      - input: ref('int_gas__day_contract_cases')
        format: csv
        rows: |
          row_id,month,gas_day,capacity_m3h,factor
          1,2026-01-01,2026-01-10,50,0.3
      - input: ref('int_gas__day_cases')
        format: csv
        rows: |
          row_id,month,contract_day,limit_m3h,peak_m3h,gas_overrun_threshold
          1,2026-01-01,2026-01-10,150,170,1
      - input: ref('int_gas__months')
        format: csv
        rows: |
          row_id,month
          1,2026-01-01
      - input: ref('int_gas__telemetry_register')
        format: csv
        rows: |
          row_id,operator_key
          1,x
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,day_contract_divisor
          x,2026-01-01,15
    expect:
      format: csv
      rows: |
        component,quantity,share_numerator,share_denominator,years_numerator,years_denominator
        day_contract,50,300,1000,1,15
        day_overrun,20,300,1000,1,15

  - name: an_interruption_gives_a_discount_or_a_surcharge
    description: >-
      G 2.36. Two followed days on 80 m3/h give 2/365 of the yearly rate back, in twelfths from January; the billed
      period shows two of them. One ignored day in February costs 1/365, at once.
    model: int_gas__interruption_items
    given:
      - input: ref('stg_gas__interruptions')
        format: csv
        rows: |
          ean,gas_day,followed
          a,2026-01-10,true
          a,2026-01-11,true
          a,2026-02-03,false
      - input: ref('int_gas__telemetry_register')
        format: csv
        rows: |
          row_id,ean,operator_key,valid_from,interruptible_m3h
          1,a,x,2020-01-01,80
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,interruption_year_days,interruption_discount_months
          x,2026-01-01,365,12
      - input: ref('stg_input__period')
        format: csv
        rows: |
          first_day,last_day
          2026-01-01,2026-02-28
    expect:
      format: csv
      rows: |
        month,component,quantity,years_numerator,years_denominator,share_denominator
        2026-01-01,interruption_discount,-80,2,365,12
        2026-02-01,interruption_discount,-80,2,365,12
        2026-02-01,interruption_surcharge,80,1,365,1
