-- A *series* is the values of one column, or of the rows with one label: ean, meter, revision, quantity and tariff.
-- A *channel* is the series that add up to one quantity: the same, without the tariff.
-- `copy` is 0 for an equal duplicate, and counts the different values of one series and moment.
create table readings as
with numbered as (
    select
        *,
        row_number() over (
            partition by ean, meter, revision, quantity, tariff, moment, until, minutes, value order by source_row
        ) > 1 as is_duplicate
    from file_values
)

select
    * exclude (is_duplicate),
    false as is_register,
    if(is_duplicate, 0, row_number() over (
        partition by ean, meter, revision, quantity, tariff, moment, until, is_duplicate
        order by abs(value) desc, source_row asc
    )) as copy
from numbered;
