-- The file whose registers are differenced, and the time that each of them spans.
create table readings as
select
    *,
    true as is_own
from file_values;

create table spells as
select
    ean,
    meter,
    revision,
    quantity,
    tariff,
    min(moment) as first,
    max(moment) as last
from readings
where is_register
group by all;
