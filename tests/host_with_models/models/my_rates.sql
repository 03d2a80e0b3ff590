-- Made up. The second is implausible.
select 'Stedin' as operator, 'electricity' as commodity, date '2026-01-01' as valid_from, *
from (values ('peak_month', 'MS', 3.00, 'EUR/kW/month'), ('energy', 'MS', 2.00, 'EUR/kWh'))
    as rates (component, category, rate, unit)
