-- Each of the registers that share a column becomes a series, as if it were a tariff.
update readings set tariff = tariff || copy, copy = 1
where
    copy > 0
    and (ean, meter, revision, quantity, tariff) in (select (ean, meter, revision, quantity, tariff) from shared);
