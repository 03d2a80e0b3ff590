unit_tests:
  - name: gas_restitution_is_the_remaining_39ths
    description: >-
      G 2.16. After five years, 60 m at EUR 20 give 34/39 of 1,200, or of the 1,000 that was paid if that is less. From
      the seventh anniversary it must be asked for. A small connection from before 2011 gets nothing.
    model: int_works__claims
    given:
      - {input: ref('int_reference__customer_ids'), rows: []}
      - input: ref('stg_works__claims')
        format: csv
        rows: |
          row_id,claim_id,ean,operator_key,commodity,is_faulty,capacity,connected_on,shared_on,to_m,rate_eur_per_m,paid_eur
          1,whole,a,x,gas,false,10,2021-03-01,2026-03-01,60,20,1500
          2,capped,b,x,gas,false,10,2021-03-01,2026-03-01,60,20,1000
          3,seventh,c,x,gas,false,10,2019-03-01,2026-03-01,60,20,1500
          4,early,d,x,gas,false,10,2010-12-31,2026-03-01,60,20,1500
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,restitution_life_years,restitution_automatic_years,restitution_oldest_years,restitution_small_from_year,gas_small_up_to_m3h,gas_bespoke_above_m3h,bespoke_above_kva
          x,2009-01-01,39,7,25,2011,40,1600,10000
    expect:
      format: csv
      rows: |
        claim_id,outcome,base_eur,share_numerator,share_denominator
        whole,granted,1200,34,39
        capped,granted,1000,34,39
        seventh,on_request,1200,32,39
        early,refused,,24,39

  - name: electricity_restitution_ends_after_25_years
    description: >-
      E 2.4.5-7. The shared 60 m at EUR 20 come back whole, through the 25th anniversary, and only if the newcomer is
      nearer to the cable than to the old grid.
    model: int_works__claims
    given:
      - {input: ref('int_reference__customer_ids'), rows: []}
      - input: ref('stg_works__claims')
        format: csv
        rows: |
          row_id,claim_id,ean,operator_key,commodity,is_faulty,nearer_to_cable,connected_on,shared_on,to_m,rate_eur_per_m,paid_eur
          1,young,a,x,electricity,false,true,2021-03-01,2026-03-01,60,20,1500
          2,last_day,b,x,electricity,false,true,2001-03-01,2026-03-01,60,20,1500
          3,too_old,c,x,electricity,false,true,2001-02-28,2026-03-01,60,20,1500
          4,farther,d,x,electricity,false,false,2021-03-01,2026-03-01,60,20,1500
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,restitution_life_years,restitution_automatic_years,restitution_oldest_years,restitution_small_from_year,gas_small_up_to_m3h,gas_bespoke_above_m3h,bespoke_above_kva
          x,2009-01-01,39,7,25,2011,40,1600,10000
    expect:
      format: csv
      rows: |
        claim_id,outcome,base_eur
        young,granted,1200
        last_day,on_request,1200
        too_old,refused,
        farther,refused,

  - name: extra_length_starts_after_25_metres
    description: >-
      G 2.13-14 and E 2.3.2a. A route of 40 m has 15 extra. For small gas a façade adds 4 m, and the extra length is at
      most 1.3 times the straight line: 13 m where that is 10.
    model: int_works__works
    given:
      - {input: ref('int_reference__customer_ids'), rows: []}
      - input: ref('stg_works__works')
        format: csv
        rows: |
          work_id,operator_key,commodity,kind,work_date,capacity,length_m,through_facade,straight_line_m
          short,x,gas,new,2026-03-01,10,20,false,15
          facade,x,gas,new,2026-03-01,10,36,true,30
          winding,x,gas,new,2026-03-01,10,40,false,10
          large,x,gas,new,2026-03-01,65,40,true,10
          cable,x,electricity,new,2026-03-01,17,40,true,10
      - input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,standard_length_m,gas_standard_length_m,gas_small_up_to_m3h,facade_length_m,straight_line_factor
          x,2009-01-01,25,25,40,4,1.3
      - input: ref('int_works__costs')
        rows: []
      - input: ref('stg_input__period')
        format: csv
        rows: |
          first_day,last_day
          2026-01-01,2026-12-31
    expect:
      format: csv
      rows: |
        work_id,extra_m
        short,0
        facade,15
        winding,13
        large,15
        cable,15
