-- The register rows that are billed on their own: large connections, and small ones with readings.
select * from ({{ unheld(ref('int_electricity__register_rows'), ref('int_electricity__holds')) }}) as register
where
    class_key in (
        select classes.class_key from {{ ref('int_electricity__classes') }} as classes
        where classes.segment = 'large'
    )
    or ean in (
        select coverage.ean from {{ ref('int_readings__coverage') }} as coverage
        where coverage.commodity = 'electricity' and coverage.first_day is not null
    )
