unit_tests:
  - name: the_window_opens_three_months_before_the_first_event
    description: >-
      E 5.1.2-6. The licence decision of 10 May comes before the bankruptcy, so the window opens on 10 February. It
      closes the day before the revocation. The loss is settled two years after 2026, and the recovery two years after
      2027.
    model: int_bankruptcy__windows
    given:
      - input: ref('stg_accounting__supplier_bankruptcies')
        format: csv
        rows: |
          supplier,is_faulty,bankrupt_on,licence_decision_on,licence_revoked_on,closed_on
          a,false,2026-05-20,2026-05-10,2026-06-01,2027-11-01
      - input: ref('int_reference__parameters')
        format: csv
        rows: |
          terms_key,valid_from,name,value
          *,2009-01-01,bankruptcy_window_months,3
          *,2009-01-01,bankruptcy_settlement_years,2
    expect:
      format: csv
      rows: |
        first_day,last_day,settlement_year,refund_year
        2026-02-10,2026-05-31,2028,2029
