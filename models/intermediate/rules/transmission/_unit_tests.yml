unit_tests:
  - name: one_factor_makes_up_for_the_discounts
    description: >-
      G 3.3-3.5. Of EUR 850,000, 40% over 200,000 kWh/h of entry is 1.70, and 60% over 200,000 of exit is 2.55. Half of
      the entry is storage, at 75% off, so these prices bring in 85% of the revenue. Divided by 0.85 they are 2 and 3.
    model: int_transmission__reference_prices
    given:
      - input: ref('stg_transmission__revenues')
        format: csv
        rows: |
          year,allowed_revenue_eur,is_faulty
          2026,850000,false
      - input: ref('int_transmission__points')
        format: csv
        rows: |
          year,direction,price_kind,forecast_kwh_h,is_listed,is_faulty
          2026,entry,standard,100000,true,false
          2026,entry,storage,100000,true,false
          2026,exit,standard,200000,true,false
      - input: ref('int_reference__transmission_terms')
        format: csv
        rows: |
          valid_from,entry_share,storage_discount,lng_discount
          2025-01-01,0.4,0.75,0.2
      - input: ref('stg_transmission__points')
        rows: []
      - input: ref('stg_transmission__reference_prices')
        rows: []
    expect:
      format: csv
      rows: |
        direction,price_kind,price
        entry,standard,2
        entry,storage,0.5
        entry,lng,1.6
        exit,standard,3
        exit,storage,0.75

  - name: a_short_product_has_a_multiplier_and_a_season
    description: >-
      G 3.7. With a reference price of 3.65, the first quarter costs 3.65 x 1.25 x 1.482 x 90/365, and February 3.65 x
      1.5 x 1.533 x 28/365. A year from January costs the reference price.
    model: int_transmission__prices
    given:
      - input: ref('int_transmission__reference_prices')
        format: csv
        rows: |
          year,direction,price_kind,price
          2026,entry,standard,3.65
      - input: ref('int_reference__transmission_terms')
        format: csv
        rows: |
          valid_from,quarter_multiplier,month_multiplier
          2025-01-01,1.25,1.5
      - input: ref('seasonal_factors')
        format: csv
        rows: |
          product,month,factor,valid_from
          quarter,1,1.482,2025-01-01
          month,2,1.533,2025-01-01
    expect:
      format: csv
      rows: |
        product,month,price
        quarter,2026-01-01,1.66725
        month,2026-02-01,0.64386
        year,2026-01-01,3.65

  - name: each_layer_of_a_plan_takes_its_cheapest_product
    description: >-
      G 3.8, at 0.30 a month, 0.60 a quarter and 2 a year. The 100 kWh/h of all months go by year, the further 50 of the
      first quarter by quarter, and January's last 30 by month. January costs (30 x 0.30 + 50 x 0.60/3 + 100 x 2/12) /
      180.
    model: int_transmission__mix
    given:
      - input: ref('int_transmission__demands')
        format: csv
        rows: |
          demand_id,is_complete,month,quarter,capacity_kwh_h,month_price,quarter_price,year_price
          a,true,2025-01-01,2025-01-01,180,0.3,0.6,2
          a,true,2025-02-01,2025-01-01,150,0.3,0.6,2
          a,true,2025-03-01,2025-01-01,150,0.3,0.6,2
          a,true,2025-04-01,2025-04-01,100,0.3,0.6,2
          a,true,2025-05-01,2025-04-01,100,0.3,0.6,2
          a,true,2025-06-01,2025-04-01,100,0.3,0.6,2
          a,true,2025-07-01,2025-07-01,100,0.3,0.6,2
          a,true,2025-08-01,2025-07-01,100,0.3,0.6,2
          a,true,2025-09-01,2025-07-01,100,0.3,0.6,2
          a,true,2025-10-01,2025-10-01,100,0.3,0.6,2
          a,true,2025-11-01,2025-10-01,100,0.3,0.6,2
          a,true,2025-12-01,2025-10-01,100,0.3,0.6,2
      - input: ref('int_reference__transmission_terms')
        format: csv
        rows: |
          valid_from,regional_exit_by_days
          2020-01-01,0
    expect:
      format: csv
      rows: |
        month,year_kwh_h,quarter_kwh_h,month_kwh_h,price
        2025-01-01,100,50,30,0.19814815
        2025-02-01,100,50,0,0.17777778
        2025-03-01,100,50,0,0.17777778
        2025-04-01,100,0,0,0.16666667
        2025-05-01,100,0,0,0.16666667
        2025-06-01,100,0,0,0.16666667
        2025-07-01,100,0,0,0.16666667
        2025-08-01,100,0,0,0.16666667
        2025-09-01,100,0,0,0.16666667
        2025-10-01,100,0,0,0.16666667
        2025-11-01,100,0,0,0.16666667
        2025-12-01,100,0,0,0.16666667

  - name: processing_pays_its_costs
    description: >-
      G 3.11. Two years of a plant of EUR 1,200,000 with a life of ten: 240,000 depreciation, and 5% a year on the mean
      book value of 1,080,000. Half of 60,000 a year is its operating cost. 10,000 a year over a million kWh is the
      variable rate.
    model: int_transmission__processing
    given:
      - input: ref('stg_transmission__processing_contracts')
        format: csv
        rows: |
          contract_id,is_faulty,months,investment_eur,depreciation_years,return_rate,expected_kwh
          a,false,24,1200000,10,0.05,1000000
      - input: ref('stg_transmission__processing_costs')
        format: csv
        rows: |
          contract_id,cost_type,variable,amount_eur,share,cost_key
          a,operating,false,60000,0.5,hours
          a,operating,true,10000,,
    expect:
      format: csv
      rows: |
        depreciation_eur,return_eur,operating_eur,fixed_eur,variable_rate
        240000,108000,60000,408000,0.01
