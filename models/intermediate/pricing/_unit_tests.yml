unit_tests:
  - name: a_rate_is_prorated_by_days_and_rounded_once
    description: >-
      E 1.3.1. Of EUR 441.30 a year, a small connection pays 31/365 in January, which is 37.4803. A large one pays a
      twelfth, 36.775, and for half of February 18.3875. Half a cent goes away from zero. Two periods at one rate are
      one line.
    model: int_billing__pricing
    given:
      - input: ref('int_billing__rated')
        format: csv
        rows: |
          pattern_id,segment,month,day_count,quantity,rate,unit,is_summed,spans_month
          small,small,2026-01-01,31,1,441.30,EUR/year,false,false
          large,large,2026-01-01,31,1,441.30,EUR/year,false,true
          credit,large,2026-01-01,31,-1,441.30,EUR/year,false,true
          half,large,2026-02-01,14,1,441.30,EUR/year,false,false
          peak,large,2026-02-01,20,420,3.5,EUR/kW/month,false,false
          peak,large,2026-02-01,8,420,3.5,EUR/kW/month,false,false
          energy,large,2026-02-01,20,1000,0.02,EUR/kWh,true,false
          energy,large,2026-02-01,8,500,0.02,EUR/kWh,true,false
      - input: ref('units')
      - input: ref('stg_input__files')
        rows: []
    expect:
      format: csv
      rows: |
        pattern_id,quantity,time_numerator,time_denominator,amount_eur
        small,1,31,365,37.48
        large,1,31,372,36.78
        credit,-1,31,372,-36.78
        half,1,14,336,18.39
        peak,420,28,28,1470.00
        energy,1500,1,1,30.00

  - name: a_total_stands_in_only_where_no_component_has_a_rate
    description: >-
      Both operators publish a total of EUR 400. The second also has a rate for one component, so its total is not billed.
    model: int_billing__rates
    given:
      - input: ref('int_billing__items')
        format: csv
        rows: |
          month,commodity,operator_key,component,segment,category
          2026-01-01,electricity,total,network_total,small,3x25A
          2026-01-01,electricity,total,capacity,small,3x25A
          2026-01-01,electricity,parts,network_total,small,3x25A
          2026-01-01,electricity,parts,capacity,small,3x25A
      - input: ref('int_billing__billable_tariffs')
        format: csv
        rows: |
          operator_key,component,valid_from,rate,unit
          total,network_total,2026-01-01,400,EUR/year
          parts,network_total,2026-01-01,400,EUR/year
          parts,capacity,2026-01-01,70,EUR/kW/year
      - input: ref('int_reference__periods')
        rows: [{month: 2026-01-01, first_day: 2026-01-01, is_billed: true}]
      - input: ref('int_reference__operators')
        rows: [{operator_key: total}, {operator_key: parts}]
      - input: ref('int_reference__terms')
        rows: []
      - input: ref('derived_rates')
      - input: ref('components')
      - input: ref('units')
    expect:
      format: csv
      rows: |
        operator_key,component,rate,bills_total
        total,network_total,400,true
        total,capacity,,true
        parts,network_total,400,false
        parts,capacity,70,false
