unit_tests:
  - name: an_ms_overrun_counts_from_the_first_of_its_month
    description: >-
      E 3.7.11. The contract is 400 kW, and February peaks at 450. January stays at 400; February and March pay 450,
      until the register gives a new value in April. A contract that may not rise stays at 400.
    model: int_electricity__overruns
    given:
      - input: ref('int_electricity__cases')
        format: csv
        rows: |
          operator_key,terms_from,contract_id,tenure_start,run_start,month,first_day,last_day,is_billed,overrun_reach,may_rise,is_lowering,contracted_kw,counting_peak_kw,counting_peak_at,first_year_peak_kw,first_year_peak_at
          x,2009-01-01,ms,2020-01-01,2020-01-01,2026-01-01,2026-01-01,2026-01-31,true,month,true,false,400,400,2026-01-10 09:00:00,,
          x,2009-01-01,ms,2020-01-01,2020-01-01,2026-02-01,2026-02-01,2026-02-28,true,month,true,false,400,450,2026-02-10 09:00:00,,
          x,2009-01-01,ms,2020-01-01,2020-01-01,2026-03-01,2026-03-01,2026-03-31,true,month,true,false,400,300,2026-03-10 09:00:00,,
          x,2009-01-01,ms,2020-01-01,2026-04-01,2026-04-01,2026-04-01,2026-04-30,true,month,true,true,420,300,2026-04-10 09:00:00,300,2026-04-10 09:00:00
          x,2009-01-01,congested,2020-01-01,2020-01-01,2026-02-01,2026-02-01,2026-02-28,true,month,false,false,400,450,2026-02-10 09:00:00,,
      - input: ref('int_reference__terms')
        rows: [{operator_key: x, valid_from: 2009-01-01, ms_ls_limit_kw: 136, ms_limit_kw: 2000}]
      - input: ref('electricity_levels')
    expect:
      format: csv
      rows: |
        contract_id,month,billed_kw,raised_at
        ms,2026-01-01,400,
        ms,2026-02-01,450,2026-02-10 09:00:00
        ms,2026-03-01,450,2026-02-10 09:00:00
        ms,2026-04-01,420,
        congested,2026-02-01,400,

  - name: an_overrun_within_a_year_undoes_a_lowering
    description: >-
      Systeemcode 7.26. Both contracts were lowered to 300 kW, and peak at 350 in March. For the one lowered in February
      that reaches back to February. For the one lowered over a year before, it does not.
    model: int_electricity__overruns
    given:
      - input: ref('int_electricity__cases')
        format: csv
        rows: |
          operator_key,terms_from,contract_id,tenure_start,run_start,month,first_day,last_day,is_billed,overrun_reach,may_rise,is_lowering,contracted_kw,counting_peak_kw,counting_peak_at,first_year_peak_kw,first_year_peak_at
          x,2009-01-01,recent,2020-01-01,2026-02-01,2026-02-01,2026-02-01,2026-02-28,true,month,true,true,300,280,2026-02-10 09:00:00,280,2026-02-10 09:00:00
          x,2009-01-01,recent,2020-01-01,2026-02-01,2026-03-01,2026-03-01,2026-03-31,true,month,true,true,300,350,2026-03-10 09:00:00,350,2026-03-10 09:00:00
          x,2009-01-01,old,2020-01-01,2025-01-01,2026-02-01,2026-02-01,2026-02-28,true,month,true,true,300,280,2026-02-10 09:00:00,,
          x,2009-01-01,old,2020-01-01,2025-01-01,2026-03-01,2026-03-01,2026-03-31,true,month,true,true,300,350,2026-03-10 09:00:00,,
      - input: ref('int_reference__terms')
        rows: [{operator_key: x, valid_from: 2009-01-01, ms_ls_limit_kw: 136, ms_limit_kw: 2000}]
      - input: ref('electricity_levels')
    expect:
      format: csv
      rows: |
        contract_id,month,billed_kw
        recent,2026-02-01,350
        recent,2026-03-01,350
        old,2026-02-01,300
        old,2026-03-01,350

  - name: an_hs_overrun_counts_for_its_calendar_year
    description: >-
      E 3.7.6. A peak of 5,600 kW in June raises a contract of 5,000 from January, but not in the December before. The
      next customer does not inherit it.
    model: int_electricity__overruns
    given:
      - input: ref('int_electricity__cases')
        format: csv
        rows: |
          operator_key,terms_from,contract_id,tenure_start,run_start,month,first_day,last_day,is_billed,overrun_reach,may_rise,is_lowering,contracted_kw,counting_peak_kw,counting_peak_at,first_year_peak_kw,first_year_peak_at
          x,2009-01-01,hs,2020-01-01,2020-01-01,2025-12-01,2025-12-01,2025-12-31,true,year,true,false,5000,4000,2025-12-10 09:00:00,,
          x,2009-01-01,hs,2020-01-01,2020-01-01,2026-01-01,2026-01-01,2026-01-31,true,year,true,false,5000,5200,2026-01-10 09:00:00,,
          x,2009-01-01,hs,2020-01-01,2020-01-01,2026-06-01,2026-06-01,2026-06-30,true,year,true,false,5000,5600,2026-06-10 09:00:00,,
          x,2009-01-01,hs,2026-07-01,2026-07-01,2026-07-01,2026-07-01,2026-07-31,true,year,true,false,5000,4000,2026-07-10 09:00:00,,
      - input: ref('int_reference__terms')
        rows: [{operator_key: x, valid_from: 2009-01-01, ms_ls_limit_kw: 136, ms_limit_kw: 2000}]
      - input: ref('electricity_levels')
    expect:
      format: csv
      rows: |
        month,billed_kw
        2025-12-01,5000
        2026-01-01,5600
        2026-06-01,5600
        2026-07-01,5000

  - name: a_raised_contract_moves_up_to_its_grid_level
    description: >-
      E 3.7.2-3, with limits of 136 and 2,000 kW. A contract that is raised past a limit is billed in the next category,
      but never above the grid level, and not where the register states the category.
    model: int_electricity__overruns
    given:
      - input: ref('int_electricity__cases')
        format: csv
        rows: |
          contract_id,operator_key,terms_from,tenure_start,run_start,month,first_day,is_billed,may_rise,overrun_reach,category,grid_level,is_category_fixed,contracted_kw,counting_peak_kw
          within,x,2009-01-01,2020-01-01,2020-01-01,2026-01-01,2026-01-01,true,true,month,MS/LS,MS,false,100,136
          past,x,2009-01-01,2020-01-01,2020-01-01,2026-01-01,2026-01-01,true,true,month,MS/LS,MS,false,100,137
          on_transformer,x,2009-01-01,2020-01-01,2020-01-01,2026-01-01,2026-01-01,true,true,month,MS/LS,MS/LS,false,100,137
          stated,x,2009-01-01,2020-01-01,2020-01-01,2026-01-01,2026-01-01,true,true,month,MS/LS,MS,true,100,137
          past_ms,x,2009-01-01,2020-01-01,2020-01-01,2026-01-01,2026-01-01,true,true,month,MS,HS/MS,false,1000,2001
      - input: ref('int_reference__terms')
        rows: [{operator_key: x, valid_from: 2009-01-01, ms_ls_limit_kw: 136, ms_limit_kw: 2000}]
      - input: ref('electricity_levels')
    expect:
      format: csv
      rows: |
        contract_id,billed_category
        within,MS/LS
        past,MS
        on_transformer,MS/LS
        stated,MS/LS
        past_ms,HS/MS

  - name: the_yearly_rule_takes_over_in_hs_ms
    description: >-
      Systeemcode 7.25-26, with an MS limit of 2,000 kW. March's peak of 2,100 moves a contract of 1,800 up into HS/MS.
      June's 2,500 then counts from March, but not in February, which was still MS.
    model: int_electricity__overruns
    given:
      - input: ref('int_electricity__cases')
        format: csv
        rows: |
          contract_id,operator_key,terms_from,tenure_start,run_start,month,first_day,last_day,is_billed,may_rise,overrun_reach,category,grid_level,is_category_fixed,contracted_kw,counting_peak_kw
          a,x,2009-01-01,2020-01-01,2020-01-01,2026-02-01,2026-02-01,2026-02-28,true,true,month,MS,HS/MS,false,1800,1700
          a,x,2009-01-01,2020-01-01,2020-01-01,2026-03-01,2026-03-01,2026-03-31,true,true,month,MS,HS/MS,false,1800,2100
          a,x,2009-01-01,2020-01-01,2020-01-01,2026-06-01,2026-06-01,2026-06-30,true,true,month,MS,HS/MS,false,1800,2500
      - input: ref('int_reference__terms')
        rows: [{operator_key: x, valid_from: 2009-01-01, ms_ls_limit_kw: 136, ms_limit_kw: 2000}]
      - input: ref('electricity_levels')
    expect:
      format: csv
      rows: |
        month,billed_category,billed_kw
        2026-02-01,MS,1800
        2026-03-01,HS/MS,2500
        2026-06-01,HS/MS,2500

  - name: the_ms_peak_is_the_customers_highest_of_the_month
    description: >-
      E 3.7.9. The first customer peaks at 310 and 420 kW in two periods of February, and pays 420 in both. The customer
      who follows pays its own 150. LS has no peak charge (3.7.12).
    model: int_electricity__month_peak_items
    given:
      - input: ref('int_electricity__weighed_peaks')
        format: csv
        rows: |
          account_id,holder,month,is_weighted_level,weighed_kw,billed_kw,peak_at
          ms,first,2026-02-01,false,310,310,2026-02-02 09:00:00
          ms,first,2026-02-01,false,420,420,2026-02-12 09:00:00
          ms,second,2026-02-01,false,150,150,2026-02-23 09:00:00
          ls,first,2026-02-01,false,40,40,2026-02-12 09:00:00
      - input: ref('int_electricity__contracts')
        format: csv
        rows: |
          case_id,account_id,holder,peak_basis,is_weighted_level,month,first_day
          a,ms,first,month,false,2026-02-01,2026-02-01
          a,ms,first,month,false,2026-02-01,2026-02-11
          b,ms,second,month,false,2026-02-01,2026-02-21
          c,ls,first,,false,2026-02-01,2026-02-01
    expect:
      format: csv
      rows: |
        case_id,first_day,component,quantity,peak_at,rule_id
        a,2026-02-01,peak_month,420,2026-02-12 09:00:00,electricity.large_charges
        a,2026-02-11,peak_month,420,2026-02-12 09:00:00,electricity.large_charges
        b,2026-02-21,peak_month,150,2026-02-23 09:00:00,electricity.large_charges

  - name: hs_pays_the_weighted_peak
    description: >-
      E 3.7.5 and annex B. 1,000 kW in an hour of factor 0.6 weighs 600, and 900 kW in an hour of 0.8 weighs 720, so HS
      pays 720. At sea the factor is always 0.9, which gives 900. TS, and any lower category, is not weighted.
    model: int_electricity__weighed_peaks
    given:
      - input: ref('int_electricity__contract_usage')
        format: csv
        rows: |
          account_id,operator_key,category,is_offshore,last_day,is_billed,peak_kw,peak_at,weighted_peak_kw,weighted_peak_at
          land,x,HS,false,2026-01-31,true,1000,2026-01-01 01:00:00,720,2026-01-01 17:00:00
          sea,x,EHS,true,2026-01-31,true,1000,2026-01-01 01:00:00,720,2026-01-01 17:00:00
          ts,x,TS,false,2026-01-31,true,1000,2026-01-01 01:00:00,720,2026-01-01 17:00:00
      - {input: ref('int_electricity__contract_weeks'), rows: []}
      - {input: ref('int_electricity__contract_periods'), rows: []}
      - input: ref('electricity_levels')
      - input: ref('int_reference__terms')
        rows: [{operator_key: x, valid_from: 2025-01-01, peak_weighting: 1, offshore_peak_factor: 0.9}]
      - input: ref('int_calendar__hours')
        rows: [{hour_number: 490897, weight_percent: 60}, {hour_number: 490913, weight_percent: 80}]
    expect:
      format: csv
      rows: |
        account_id,is_weighted_level,billed_kw,peak_value,peak_factor,peak_at
        land,true,720,900,0.8,2026-01-01 17:00:00
        land,false,1000,1000,,2026-01-01 01:00:00
        sea,true,900,1000,0.9,2026-01-01 01:00:00
        sea,false,1000,1000,,2026-01-01 01:00:00
        ts,false,1000,1000,,2026-01-01 01:00:00

  - name: carriers_follow_the_category
    description: >-
      E 3.7.5, 3.7.9 and 3.7.12. MS pays for its peak and its kWh, and HS for no kWh. LS pays for no peak, and for its
      kWh by hours unless it has a single rate.
    model: int_electricity__contracts
    given:
      - input: ref('int_electricity__overruns')
        format: csv
        rows: |
          case_id,operator_key,terms_from,billed_category,is_weekly,single_rate
          ms,x,2026-01-01,MS,false,
          hs,x,2026-01-01,HS,false,
          few_hours,x,2026-01-01,HS,true,
          ls,x,2026-01-01,LS,false,false
          single,x,2026-01-01,LS,false,true
      - {input: ref('int_electricity__contract_usage'), rows: []}
      - {input: ref('int_electricity__doubtful_peaks'), rows: []}
      - {input: ref('int_reference__terms'), rows: [{operator_key: x, valid_from: 2026-01-01}]}
      - input: ref('electricity_levels')
    expect:
      format: csv
      rows: |
        case_id,peak_basis,may_pay_one_rate,may_pay_by_hours
        ms,month,true,false
        hs,month,false,false
        few_hours,week,false,false
        ls,,false,true
        single,,true,false

  - name: contracted_kw_follows_the_right
    description: E 3.7.15-17. A non-firm right pays no contracted kW, and a block of 6 hours pays 6/24 of it.
    model: int_electricity__contract_items
    given:
      - input: ref('int_electricity__contracts')
        format: csv
        rows: |
          case_id,transport_right,block_hours_per_day,billed_kw,is_group
          firm,firm,,400,false
          non_firm,non_firm,,5000,false
          block,time_block,6,5000,false
    expect:
      format: csv
      rows: |
        case_id,component,quantity,share_numerator,share_denominator
        firm,transport_fixed,1,,
        firm,contracted_capacity,400,,
        non_firm,transport_fixed,1,,
        block,transport_fixed,1,,
        block,contracted_capacity,5000,60000,240000

  - name: ls_pays_normal_and_low_hours_apart
    description: E 3.7.9 and 3.7.12. Of 900 kWh, 600 fall in normal hours. MS pays one rate, and HS none.
    model: int_electricity__energy_items
    given:
      - input: ref('int_electricity__contracts')
        format: csv
        rows: |
          case_id,kwh,normal_kwh,has_readings,may_pay_one_rate,may_pay_by_hours
          ms,900,600,true,true,false
          ls,900,600,true,false,true
          hs,900,600,true,false,false
    expect:
      format: csv
      rows: |
        case_id,component,quantity
        ms,energy,900
        ls,energy_normal,600
        ls,energy_low,300

  - name: reactive_energy_is_free_down_to_the_power_factor
    description: >-
      E 3.9.1. At power factor 0.85, 10,000 kWh leave 6,197.44 kvarh free, so of 7,000 inductive 802.56 are billed, and
      all 100 capacitive. A producer on MS has 0.203059 x 10,000 = 2,030.59 free on each side, and pays 3,000 -
      2,030.59.
    model: int_electricity__reactive_months
    given:
      - input: ref('int_electricity__meter_usage')
        format: csv
        rows: |
          row_id,operator_key,month,first_day,last_day,is_billed,is_link,segment,category,kwh,feed_in_kwh,inductive_kvarh,capacitive_kvarh
          1,x,2026-01-01,2026-01-01,2026-01-31,true,false,large,MS,10000,0,7000,100
          2,x,2026-01-01,2026-01-01,2026-01-31,true,false,large,MS,10000,0,6000,0
          3,x,2026-01-01,2026-01-01,2026-01-31,true,false,large,MS,0,10000,3000,2000
      - input: ref('int_electricity__metered_register')
        format: csv
        rows: |
          row_id,ean,operator_key,is_production_only
          1,above,x,false
          2,within,x,false
          3,producer,x,true
      - input: ref('int_reference__tariffs')
        format: csv
        rows: |
          operator_key,component,valid_from
          x,reactive,2026-01-01
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,reactive_free_ratio,reactive_producer_ratio_ms
          x,2026-01-01,0.619744,0.203059
      - input: ref('electricity_levels')
    expect:
      format: csv
      rows: |
        ean,billed_kvarh
        above,902.56
        within,0
        producer,969.41

  - name: members_up_to_300_kva_are_behind_the_transformer
    description: The code of 2026, 3.15. Above 60 and up to 300 kVA is behind the transformer; from there to 3 MVA is on MS.
    model: int_electricity__members
    given:
      - input: ref('int_electricity__meter_usage')
        format: csv
        rows: |
          ean,group_id,group_row_id,operator_key,month,first_day,is_billed,grid_level,capacity_kva,peak_kw
          a,g,1,x,2026-03-01,2026-03-01,true,MS/LS,160,80
          b,g,1,x,2026-03-01,2026-03-01,true,MS/LS,300,120
          c,g,1,x,2026-03-01,2026-03-01,true,MS,1000,700
      - input: ref('int_electricity__contract_periods')
        format: csv
        rows: |
          contract_row_id,first_day,category
          1,2026-03-01,MS
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,group_fixed_at_highest,uplift_above_kva,uplift_up_to_kva,uplift_partner_up_to_kva
          x,2026-02-21,0,60,300,3000
    expect:
      format: csv
      rows: |
        ean,is_on_transformer,is_on_ms
        a,true,false
        b,true,false
        c,false,true

  - name: a_mixed_group_pays_the_transformer_uplift
    description: >-
      The code of 2026, 3.1(4) and 3.15. Each member pays the fixed charge of its own level. Beside a member on MS, the
      two behind the transformer pay the uplift on their own peaks: 80 + 120 = 200 kW.
    model: int_electricity__group_items
    given:
      - input: ref('int_electricity__members')
        format: csv
        rows: |
          ean,group_id,group_row_id,operator_key,month,first_day,grid_level,peak_kw,is_on_transformer,is_on_ms
          a,g,1,x,2026-03-01,2026-03-01,MS/LS,80,true,false
          b,g,1,x,2026-03-01,2026-03-01,MS/LS,120,true,false
          c,g,1,x,2026-03-01,2026-03-01,MS,700,false,true
    expect:
      format: csv
      rows: |
        component,line_ref,category,quantity
        transport_fixed,a,MS/LS,1
        transport_fixed,b,MS/LS,1
        transport_fixed,c,MS,1
        transformer_uplift,,MS/LS,200
