unit_tests:
  - name: costs_cascade_by_the_share_that_flows_down
    description: >-
      E 3.6.3. EHS passes 75% of its 1,000 to HS. With its own 250, HS then has 1,000, and passes 40% to TS. The three
      keep 250 + 600 + 400, which is all that went in.
    model: int_setting__cascade
    given:
      - input: ref('int_setting__costs')
        format: csv
        rows: |
          operator_key,commodity,year,cost_type,pool,amount_eur
          x,electricity,2026,dependent,EHS,1000
          x,electricity,2026,dependent,HS,250
      - input: ref('int_setting__flows')
        format: csv
        rows: |
          operator_key,commodity,year,from_pool,to_operator_key,to_pool,quantity,total_quantity
          x,electricity,2026,EHS,x,HS,75,100
          x,electricity,2026,HS,x,TS,40,100
    expect:
      format: csv
      rows: |
        pool,total_eur,passed_on_eur,kept_eur
        EHS,1000,750,250
        HS,1000,400,600
        TS,400,0,400
