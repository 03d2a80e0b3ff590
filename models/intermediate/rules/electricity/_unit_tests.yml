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
          case_id,tenure_start,run_start,month,first_day,last_day,is_billed,overrun_reach,may_rise,is_lowering,contracted_kw,counting_peak_kw,counting_peak_second,first_year_peak_kw,first_year_peak_second
          ms,2020-01-01,2020-01-01,2026-01-01,2026-01-01,2026-01-31,true,month,true,false,400,400,1,,
          ms,2020-01-01,2020-01-01,2026-02-01,2026-02-01,2026-02-28,true,month,true,false,400,450,2,,
          ms,2020-01-01,2020-01-01,2026-03-01,2026-03-01,2026-03-31,true,month,true,false,400,300,3,,
          ms,2020-01-01,2026-04-01,2026-04-01,2026-04-01,2026-04-30,true,month,true,true,420,300,4,300,4
          congested,2020-01-01,2020-01-01,2026-02-01,2026-02-01,2026-02-28,true,month,false,false,400,450,2,,
    expect:
      format: csv
      rows: |
        case_id,month,billed_kw,raised_second
        ms,2026-01-01,400,
        ms,2026-02-01,450,2
        ms,2026-03-01,450,2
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
          case_id,tenure_start,run_start,month,first_day,last_day,is_billed,overrun_reach,may_rise,is_lowering,contracted_kw,counting_peak_kw,counting_peak_second,first_year_peak_kw,first_year_peak_second
          recent,2020-01-01,2026-02-01,2026-02-01,2026-02-01,2026-02-28,true,month,true,true,300,280,2,280,2
          recent,2020-01-01,2026-02-01,2026-03-01,2026-03-01,2026-03-31,true,month,true,true,300,350,3,350,3
          old,2020-01-01,2025-01-01,2026-02-01,2026-02-01,2026-02-28,true,month,true,true,300,280,2,,
          old,2020-01-01,2025-01-01,2026-03-01,2026-03-01,2026-03-31,true,month,true,true,300,350,3,,
    expect:
      format: csv
      rows: |
        case_id,month,billed_kw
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
          case_id,tenure_start,run_start,month,first_day,last_day,is_billed,overrun_reach,may_rise,is_lowering,contracted_kw,counting_peak_kw,counting_peak_second,first_year_peak_kw,first_year_peak_second
          hs,2020-01-01,2020-01-01,2025-12-01,2025-12-01,2025-12-31,true,year,true,false,5000,4000,1,,
          hs,2020-01-01,2020-01-01,2026-01-01,2026-01-01,2026-01-31,true,year,true,false,5000,5200,2,,
          hs,2020-01-01,2020-01-01,2026-06-01,2026-06-01,2026-06-30,true,year,true,false,5000,5600,3,,
          hs,2026-07-01,2026-07-01,2026-07-01,2026-07-01,2026-07-31,true,year,true,false,5000,4000,4,,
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
    model: int_electricity__contracts
    given:
      - input: ref('int_electricity__overruns')
        format: csv
        rows: |
          account_id,operator_key,terms_from,category,grid_level,is_category_fixed,billed_kw,raised_second
          within,x,2026-01-01,MS/LS,MS,false,136,1
          past,x,2026-01-01,MS/LS,MS,false,137,1
          on_transformer,x,2026-01-01,MS/LS,MS/LS,false,137,1
          stated,x,2026-01-01,MS/LS,MS,true,137,1
          past_ms,x,2026-01-01,MS,HS/MS,false,2001,1
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,ms_ls_limit_kw,ms_limit_kw
          x,2026-01-01,136,2000
      - input: ref('int_electricity__contract_usage')
        rows: []
      - input: ref('int_electricity__doubtful_peaks')
        rows: []
      - input: ref('int_reference__tariffs')
        rows: []
      - input: ref('int_reference__periods')
        rows: []
      - input: ref('electricity_levels')
    expect:
      format: csv
      rows: |
        account_id,category
        within,MS/LS
        past,MS
        on_transformer,MS/LS
        stated,MS/LS
        past_ms,HS/MS

  - name: the_ms_peak_is_the_customers_highest_of_the_month
    description: >-
      E 3.7.9. The first customer peaks at 310 and 420 kW in two periods of February, and pays 420 in both. The customer
      who follows pays its own 150. LS has no peak charge (3.7.12).
    model: int_electricity__peak_items
    given:
      - input: ref('int_electricity__contract_usage')
        format: csv
        rows: |
          account_id,holder,month,is_billed,peak_kw,peak_second,weighted_peak_kw,weighted_peak_second
          ms,first,2026-02-01,true,310,3600,186,3600
          ms,first,2026-02-01,true,420,7200,336,7200
          ms,second,2026-02-01,true,150,7200,120,7200
          ls,first,2026-02-01,true,40,7200,32,7200
      - input: ref('int_electricity__contracts')
        format: csv
        rows: |
          pattern_id,account_id,holder,operator_key,category,carriers,month,first_day,last_day,is_offshore,is_weekly,is_contract_only
          a,ms,first,x,MS,peak_and_energy,2026-02-01,2026-02-01,2026-02-10,false,false,false
          a,ms,first,x,MS,peak_and_energy,2026-02-01,2026-02-11,2026-02-20,false,false,false
          b,ms,second,x,MS,peak_and_energy,2026-02-01,2026-02-21,2026-02-28,false,false,false
          c,ls,first,x,LS,energy_by_hours,2026-02-01,2026-02-01,2026-02-28,false,false,false
      - input: ref('int_electricity__weeks')
        rows: []
      - input: ref('electricity_levels')
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,peak_weighting,offshore_peak_factor
          x,2025-01-01,1,0.9
      - input: ref('int_calendar__hours')
        format: csv
        rows: |
          hour_number,weight_percent
          1,60
          2,80
    expect:
      format: csv
      rows: |
        pattern_id,first_day,component,quantity,peak_second,rule_id
        a,2026-02-01,peak_month,420,7200,electricity.large_charges
        a,2026-02-11,peak_month,420,7200,electricity.large_charges
        b,2026-02-21,peak_month,150,7200,electricity.large_charges

  - name: hs_pays_the_weighted_peak
    description: >-
      E 3.7.5 and annex B. 1,000 kW in an hour of factor 0.6 weighs 600, and 900 kW in an hour of 0.8 weighs 720, so HS
      pays 720. At sea the factor is always 0.9, which gives 900. TS is not weighted.
    model: int_electricity__peak_items
    given:
      - input: ref('int_electricity__contract_usage')
        format: csv
        rows: |
          account_id,holder,month,is_billed,peak_kw,peak_second,weighted_peak_kw,weighted_peak_second
          a,c,2026-02-01,true,1000,3600,720,7200
      - input: ref('int_electricity__contracts')
        format: csv
        rows: |
          pattern_id,account_id,holder,operator_key,category,carriers,month,first_day,last_day,is_offshore,is_weekly,is_contract_only
          land,a,c,x,HS,peak,2026-02-01,2026-02-01,2026-02-28,false,false,false
          sea,a,c,x,EHS,peak,2026-02-01,2026-02-01,2026-02-28,true,false,false
          ts,a,c,x,TS,peak,2026-02-01,2026-02-01,2026-02-28,false,false,false
      - input: ref('int_electricity__weeks')
        rows: []
      - input: ref('electricity_levels')
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,peak_weighting,offshore_peak_factor
          x,2025-01-01,1,0.9
      - input: ref('int_calendar__hours')
        format: csv
        rows: |
          hour_number,weight_percent
          1,60
          2,80
    expect:
      format: csv
      rows: |
        pattern_id,quantity,peak_value,peak_factor,peak_second
        land,720,900,0.8,7200
        sea,900,1000,0.9,3600
        ts,1000,1000,,3600

  - name: carriers_follow_the_category_and_the_right
    description: >-
      E 3.7.5, 3.7.9, 3.7.12 and 3.7.15-17. MS pays kW and kWh, HS no kWh, and LS normal and low kWh apart. A non-firm
      right pays no contracted kW, and a block of 6 hours pays 6/24 of it.
    model: int_electricity__transport_items
    given:
      - input: ref('int_electricity__contracts')
        format: csv
        rows: |
          pattern_id,carriers,transport_right,block_hours_per_day,billed_kw,kwh,normal_kwh,is_group,is_contract_only,has_readings,has_low_hours
          ms,peak_and_energy,firm,,400,9000,6000,false,false,true,false
          ls,energy_by_hours,firm,,40,900,600,false,false,true,true
          non_firm,peak,non_firm,,5000,9000,6000,false,false,true,false
          block,peak,time_block,6,5000,9000,6000,false,false,true,false
    expect:
      format: csv
      rows: |
        pattern_id,component,quantity,share_numerator,share_denominator
        ms,transport_fixed,1,,
        ms,contracted_capacity,400,,
        ms,energy,9000,,
        ls,transport_fixed,1,,
        ls,contracted_capacity,40,,
        ls,energy_normal,600,,
        ls,energy_low,300,,
        non_firm,transport_fixed,1,,
        block,transport_fixed,1,,
        block,contracted_capacity,5000,60000,240000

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
      - input: ref('int_electricity__large_register')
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

  - name: a_mixed_group_pays_the_transformer_uplift
    description: >-
      The code of 2026, 3.1(4) and 3.15. Each member pays the fixed charge of its own level. Beside a member on MS, the
      two of 60 to 300 kVA pay the uplift on their own peaks: 80 + 120 = 200 kW.
    model: int_electricity__group_items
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
        component,line_ref,category,quantity
        transport_fixed,a,MS/LS,1
        transport_fixed,b,MS/LS,1
        transport_fixed,c,MS,1
        transformer_uplift,,MS/LS,200
