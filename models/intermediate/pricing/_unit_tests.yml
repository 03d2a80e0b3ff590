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
