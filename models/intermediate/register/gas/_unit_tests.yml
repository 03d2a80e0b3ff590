unit_tests:
  - name: gas_categories_go_by_capacity_and_annual_use
    description: >-
      G 2.22 and 2.28, on both sides of their limits. Above 200 mbar the pressure counts: at 1,013.25 mbar over the
      normal pressure a G25 passes 2 x 40 = 80 m3(n)/h. The telemetry flag has no effect on a small meter.
    model: int_gas__classes
    given:
      - input: ref('int_gas__links')
        format: csv
        rows: |
          class_key,operator_key,meter_type,pressure_mbar,annual_limit_m3,has_telemetry
          a,x,G4,30,500,false
          b,x,G6,30,501,false
          c,x,G6,30,4000,false
          d,x,G6,30,4001,false
          e,x,G25,200,,false
          f,x,G25,1013.25,,false
          g,x,G400,30,,false
          h,x,G400,30,,true
          i,x,G25,30,,true
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,pressure_correction_above_mbar,normal_pressure_mbar
          x,2026-01-01,200,1013.25
      - input: ref('gas_meter_types')
      - input: ref('gas_categories')
    expect:
      format: csv
      rows: |
        class_key,capacity_m3h,segment,category,calculation_m3h
        a,6,small,G6-low,1.5
        b,10,small,G6-mid,3
        c,10,small,G6-mid,3
        d,10,small,G6-high,6
        e,40,small,G25,25
        f,80,profile,G65,65
        g,650,profile,G250,250
        h,650,telemetry,telemetry,
        i,40,small,G25,25
