unit_tests:
  - name: small_categories_are_upper_limits
    description: The table of Tarievencode elektriciteit 3.7.13a, on both sides of its limits.
    model: int_electricity__classes
    given:
      - input: ref('int_electricity__register_rows')
        format: csv
        rows: |
          class_key,operator_key,capacity,is_switched,has_circuit_breaker
          a,x,1x6A,true,false
          b,x,1x6A,false,false
          c,x,1x10A,true,false
          d,x,1x11A,false,false
          e,x,1x100A,false,false
          f,x,3x6A,false,false
          g,x,3x40A,false,true
          h,x,3x40A,false,false
          i,x,3x63A,false,false
          j,x,3x80A,false,false
          k,x,55.2 kVA,false,false
          l,x,3x81A,false,false
      - &terms
        input: ref('int_reference__terms')
        format: csv
        rows: |
          operator_key,valid_from,kva_per_ampere,kva_per_ampere_single_phase,ls_limit_kw,ms_ls_limit_kw,ms_limit_kw,classed_by_grid_level
          x,2026-01-01,0.69,0.23,50,136,2000,0
          national,2026-01-01,0.69,0.23,50,300,1500,1
      - &categories {input: "ref('electricity_small_categories')"}
      - &operators {input: "ref('int_reference__operators')", rows: [{operator_key: x}, {operator_key: national}]}
      - &parameters {input: "ref('int_reference__parameters')", rows: []}
    expect:
      format: csv
      rows: |
        class_key,segment,category,calculation_kw
        a,small,1x6A,0.05
        b,small,1x10A,0.5
        c,small,1x10A,0.5
        d,small,3x25A,4
        e,small,3x25A,4
        f,small,3x25A,4
        g,small,3x35A,20
        h,small,3x50A,30
        i,small,3x63A,40
        j,small,3x80A,50
        k,small,3x80A,50
        l,large,,

  - name: large_categories_follow_the_operators_limits
    description: Tarievencode elektriciteit 3.7.2, with limits of 50, 136 and 2000 kW.
    model: int_electricity__classes
    given:
      - input: ref('int_electricity__register_rows')
        format: csv
        rows: |
          class_key,operator_key,capacity,contracted_kw,grid_level,stated_category
          a,x,630 kVA,50,MS,
          b,x,630 kVA,50.001,MS,
          c,x,630 kVA,136,,
          d,x,630 kVA,137,,
          e,x,5000 kVA,2000,HS/MS,
          f,x,5000 kVA,2001,HS/MS,
          g,x,5000 kVA,2001,,
          h,x,630 kVA,40,,MS-T
          i,national,60000 kVA,10,HS,
      - *terms
      - *categories
      - *operators
      - *parameters
    expect:
      format: csv
      rows: |
        class_key,category
        a,LS
        b,MS/LS
        c,MS/LS
        d,MS
        e,MS
        f,HS/MS
        g,
        h,MS-T
        i,HS
