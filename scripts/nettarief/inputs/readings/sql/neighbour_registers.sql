-- Adds a neighbouring file's readings of the same registers, up to `reach` seconds before and after the file's own.
insert into readings by name
select
    file_values.*,
    false as is_own
from file_values
inner join spells
    on
        file_values.ean = spells.ean
        and file_values.meter = spells.meter
        and file_values.revision = spells.revision
        and file_values.quantity = spells.quantity
        and file_values.tariff = spells.tariff
where
    file_values.is_register
    and (
        spells.first - file_values.moment between 0 and getvariable('reach')
        or file_values.moment - spells.last between 0 and getvariable('reach')
    );
