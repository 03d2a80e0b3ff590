unit_tests:
  - name: no_lowering_within_twelve_months_of_a_rise
    description: >-
      G 2.33(3a) and Systeemcode 7.26. Each contract rose to 500 on 2025-09-01, and asks for 400 from April. Gas is
      refused, unless circumstances have changed. Electricity waits until September. Under congestion a rise is refused.
    model: int_requests__outcomes
    given:
      - input: ref('int_requests__requests')
        format: csv
        rows: |
          row_id,ean,commodity,kind,is_faulty,received_on,earliest_day,registered_value,asked_value,registered_rise_day,lowering_months,have_circumstances_changed,is_in_congestion_area
          1,gas,gas,contract,false,2026-03-10,2026-04-01,500,400,2025-09-01,12,false,false
          2,changed,gas,contract,false,2026-03-10,2026-04-01,500,400,2025-09-01,12,true,false
          3,waits,electricity,contract,false,2026-03-10,2026-04-01,500,400,2025-09-01,12,false,false
          4,congested,electricity,contract,false,2026-03-10,2026-04-01,500,600,2025-09-01,12,false,true
      - input: ref('int_requests__peaks')
        rows: []
    expect:
      format: csv
      rows: |
        ean,outcome,first_day
        gas,refused,2026-04-01
        changed,granted,2026-04-01
        waits,granted,2026-09-01
        congested,refused,2026-04-01
