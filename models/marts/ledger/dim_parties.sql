select
    min(name) as name,
    max_by(address, row_id) as address,
    max_by(vat_number, row_id) as vat_number,
    max_by(iban, row_id) as iban
from {{ source('raw', 'parties') }}
where not is_faulty
group by lower(name)
