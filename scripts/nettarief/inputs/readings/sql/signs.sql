-- Feed-in that is never above zero is written with a minus sign.
create table negative as
select
    ean,
    meter,
    revision,
    quantity,
    tariff,
    min(title) as title
from readings
where quantity in ('kwh_feed_in', 'kvarh_capacitive')
group by all
having min(value) < 0 and max(value) <= 0;

update readings set value = -value
where (ean, meter, revision, quantity, tariff) in (select (ean, meter, revision, quantity, tariff) from negative);
