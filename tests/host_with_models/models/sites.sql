select
    '879999900000000017' as site_code,
    'Stedin' as operator,
    date '2025-01-01' as valid_from,
    'Plant' as customer,
    '630 kVA' as capacity,
    400 as agreed_kw
