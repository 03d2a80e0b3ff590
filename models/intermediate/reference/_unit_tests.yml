unit_tests:
  - name: a_row_without_an_id_takes_that_of_its_namesake
    description: >-
      Smit gains id 8, which its earlier row and its other connection take too. Two customers are called Jansen, so a
      row without an id takes that of the row before it on its connection, and elsewhere none.
    model: int_reference__customer_ids
    given:
      - input: ref('stg_electricity__connections')
        format: csv
        rows: |
          row_id,ean,valid_from,customer,customer_id
          1,a,2026-01-01,Smit,
          2,a,2026-02-01,SMIT,8
          3,b,2026-01-01,Smit,
          4,c,2026-01-01,Jansen,1
          5,c,2026-02-01,Jansen,
          6,c,2026-02-02,Jansen,2
          7,d,2026-01-01,Jansen,
      - input: ref('stg_gas__connections')
        rows: []
      - input: ref('stg_electricity__groups')
        rows: []
      - input: ref('stg_works__works')
        rows: []
      - input: ref('stg_works__claims')
        rows: []
      - input: ref('int_reference__parties')
        rows: []
    expect:
      format: csv
      rows: |
        row_id,customer_id
        1,8
        3,8
        5,1
